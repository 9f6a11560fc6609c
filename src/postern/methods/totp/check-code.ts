import { z } from 'zod';
import type { Core } from '../../accounts/core.ts';
import { enforceCount } from '../../accounts/limits.ts';
import { openFactorSecret } from '../../accounts/second-factor.ts';
import { readTypedCode } from '../../accounts/typed-code.ts';
import { refusal } from '../../http/refusal.ts';
import { sha256 } from '../../runtime/crypto.ts';
import { logError } from '../../runtime/log.ts';
import { MINUTE } from '../../runtime/time.ts';
import { stepOfCode } from './authenticator.ts';
import { hashRecoveryCode } from './recovery-codes.ts';

const WRONG_CODES = { max: 5, windowSeconds: 15 * 60 };

export const FactorData = z.object({ recoveryHashes: z.array(z.string()) });

/** True once for each code of this secret, so that one seen over a shoulder is of no use. */
export async function spendTotpCode(core: Core, { secret, code }: { secret: string; code: string }): Promise<boolean> {
  const step = await stepOfCode({ secret, code, now: core.clock() });
  return step !== null && core.store.entries.add(`totp:${await sha256(secret)}:${step}`, {}, 10 * MINUTE);
}

async function spendRecoveryCode({ store }: Core, userId: string, code: string): Promise<boolean> {
  const hash = await hashRecoveryCode(code);

  return store.transaction(async (tx) => {
    await tx.users.lock({ id: userId });
    const factor = await tx.factors.get(userId);
    const hashes = factor ? FactorData.parse(factor.data).recoveryHashes : [];
    if (!factor || !hashes.includes(hash)) return false;

    await tx.factors.put({ ...factor, data: { recoveryHashes: hashes.filter((each) => each !== hash) } });
    return true;
  });
}

async function spendStoredTotpCode(core: Core, userId: string, code: string): Promise<boolean> {
  const factor = await core.store.factors.get(userId);
  if (!factor) throw refusal('sign_in_expired');

  const secret = await openFactorSecret(core, factor);
  if (secret) return spendTotpCode(core, { secret, code });

  logError('A second factor was not opened', 'No key in SESSION_SECRET opens it. Put the old key back.', { userId });
  throw refusal('factor_unreadable');
}

/** Throws unless this is an unused code of the user's app, or one of their recovery codes. */
export async function checkCode(core: Core, { userId, typed }: { userId: string; typed: string }): Promise<void> {
  const code = readTypedCode(typed);
  if (code.length < 6) throw refusal('code_incomplete');

  // Counted first, so that parallel guesses all count, and by account, so that a new sign-in brings no new tries.
  const takeBack = await enforceCount(core.store, `totp-tries:${userId}`, WRONG_CODES);
  const spend = code.length === 6 ? spendStoredTotpCode : spendRecoveryCode;
  if (!(await spend(core, userId, code))) throw refusal('factor_code_wrong');
  await takeBack();
}
