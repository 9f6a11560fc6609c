import { type AppUrl, readAppUrl } from '../../http/app-url.ts';
import { describeError } from '../../runtime/log.ts';
import { loadEnvFiles } from '../env-files.ts';
import type { Check, Surroundings } from './check.ts';
import { DATABASE_CHECK } from './database.ts';
import { MAGIC_CHECK } from './magic.ts';
import { MAIL_CHECK } from './mail.ts';
import { OAUTH_CHECKS } from './oauth.ts';
import { SETTINGS_CHECKS } from './settings.ts';

interface Finding {
  status: 'ok' | 'off' | 'FAIL';
  name: string;
  message: string;
}

const NO_METHOD: Finding = {
  status: 'FAIL',
  name: 'Sign-in',
  message: "No method is on. Set SMTP_URL and MAIL_FROM, Magic's keys, or a provider's client id and secret.",
};

function appUrlIfValid(): AppUrl | null {
  try {
    return readAppUrl();
  } catch {
    return null;
  }
}

async function examine({ name, run }: Check, surroundings: Surroundings): Promise<Finding> {
  try {
    const message = await run(surroundings);
    return { status: message === null ? 'off' : 'ok', name, message: message ?? '' };
  } catch (error) {
    // A cause has not been cleared of secrets, so it is left out.
    return { status: 'FAIL', name, message: error instanceof Error ? error.message : describeError(error) };
  }
}

/** `postern doctor`: checks the settings and the services that they name. It changes nothing. */
export async function doctor(args: string[], folder: string): Promise<number> {
  const mode = loadEnvFiles(args, folder);

  const app = appUrlIfValid();
  const toRegister: string[] = [];
  const surroundings: Surroundings = {
    folder,
    production: mode === 'production',
    app: app ?? readAppUrl('http://localhost'),
    register: (service, url) => toRegister.push(`  ${service.padEnd(23)} ${url}`),
  };

  const examineAll = (checks: Check[]): Promise<Finding[]> =>
    Promise.all(checks.map((check) => examine(check, surroundings)));
  const basics = await examineAll([...SETTINGS_CHECKS, DATABASE_CHECK]);
  const methods = await examineAll([MAIL_CHECK, MAGIC_CHECK, ...OAUTH_CHECKS]);
  const findings = [...basics, ...methods];
  if (methods.every(({ status }) => status === 'off')) findings.push(NO_METHOD);

  console.log(`The settings for ${mode}, without what \`postern dev\` fills in:\n`);
  for (const { status, name, message } of findings) {
    console.log(`  ${status.padEnd(6)}${name.padEnd(18)}${message}`.trimEnd());
  }
  if (app && toRegister.length > 0) console.log(`\nRegister these URLs:\n\n${toRegister.join('\n')}`);

  const failures = findings.filter(({ status }) => status === 'FAIL').length;
  console.log(failures === 0 ? '\nNo faults found.' : `\n${failures} to fix.`);
  return failures === 0 ? 0 : 1;
}
