import { type AppUrl, readAppUrl } from '../../http/app-url.ts';
import { describeError } from '../../runtime/log.ts';
import { loadEnvFiles } from '../env-files.ts';
import type { Check, Surroundings } from './check.ts';
import { DATABASE_CHECK } from './database.ts';
import { MAGIC_CHECK } from './magic.ts';
import { MAIL_CHECK } from './mail.ts';
import { OAUTH_CHECKS } from './oauth.ts';
import { PASSWORDS_CHECK } from './passwords.ts';
import { SETTINGS_CHECKS } from './settings.ts';
import { GATE_CHECK, WALLET_CHECK } from './wallet.ts';

interface Finding {
  status: 'ok' | 'off' | 'FAIL';
  name: string;
  message: string;
}

const NO_METHOD: Finding = {
  status: 'FAIL',
  name: 'Sign-in',
  message: "No method is on. Set SMTP_URL and MAIL_FROM, Magic's keys, a provider's client id and secret, or a chain.",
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

/** One at a time: loading a check's packages holds up the process, and would use up the deadline of another. */
async function examineAll(checks: readonly Check[], surroundings: Surroundings): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const check of checks) findings.push(await examine(check, surroundings));
  return findings;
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

  const basics = await examineAll([...SETTINGS_CHECKS, DATABASE_CHECK], surroundings);
  const methods = await examineAll([MAIL_CHECK, MAGIC_CHECK, ...OAUTH_CHECKS, WALLET_CHECK], surroundings);
  const extras = await examineAll([GATE_CHECK, PASSWORDS_CHECK], surroundings);
  const findings = [...basics, ...methods, ...extras];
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
