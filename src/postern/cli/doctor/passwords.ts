import { env, envFlag } from '../../runtime/env.ts';
import { METHODS } from '../needs.ts';
import { requirePackages } from '../packages.ts';
import type { Check, Surroundings } from './check.ts';

function run({ folder }: Surroundings): string | null {
  if (!envFlag('PASSWORDS')) return null;
  if (!env('SMTP_URL')) throw new Error('Signing up and resetting go by mail. Set SMTP_URL and MAIL_FROM.');
  requirePackages(folder, METHODS.password.packages, { user: 'Sign-in by password' });

  return 'They are on.';
}

export const PASSWORDS_CHECK: Check = { name: 'Passwords', run };
