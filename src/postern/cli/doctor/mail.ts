import { createMailer, openTransport } from '../../methods/email/mailer.ts';
import { env } from '../../runtime/env.ts';
import { errorCode } from '../../runtime/log.ts';
import { failure } from '../failure.ts';
import { METHODS } from '../needs.ts';
import { requirePackages } from '../packages.ts';
import { requireWholePassword } from '../url-password.ts';
import type { Check, Surroundings } from './check.ts';

const LOGIN_FIX = 'Check the user and password in SMTP_URL, with signs in them %-encoded.';
const SERVER_FIX = 'Check the host and port in SMTP_URL. Port 465 takes smtps://, and port 587 takes smtp://.';

async function run({ folder }: Surroundings): Promise<string | null> {
  if (!createMailer({})) return null;
  const url = env('SMTP_URL') ?? '';
  requireWholePassword('SMTP_URL', url);
  requirePackages(folder, METHODS.email.packages, { user: 'Sign-in by email' });

  const transport = await openTransport(url);
  try {
    await transport.verify();
    return 'The server accepts the connection. No mail was sent.';
  } catch (error) {
    throw failure(error, errorCode(error) === 'EAUTH' ? LOGIN_FIX : SERVER_FIX);
  } finally {
    transport.close();
  }
}

export const MAIL_CHECK: Check = { name: 'Mail', run };
