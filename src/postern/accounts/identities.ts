import { randomId } from '../runtime/crypto.ts';
import type { Announce } from '../session/feed.ts';
import type { User, UserRecord } from '../store/records.ts';
import type { Transaction } from '../store/store.ts';
import { cleanText } from './clean-text.ts';
import type { Proof } from './proof.ts';

/** Makes racing sign-ins with one identity or one address take turns. Always in this order, and before the user's row. */
export async function lockIdentity(tx: Transaction, { provider, subject, email }: Proof): Promise<void> {
  await tx.lock(`identity:${provider}:${subject}`);
  if (email) await tx.lock(`address:${email}`);
}

export async function attachIdentity(tx: Transaction, user: User, proof: Proof): Promise<void> {
  const { method, provider, subject, email, issuer = null, publicAddress = null, data = {} } = proof;
  const identity = { method, provider, subject, email, issuer, publicAddress, data, label: cleanText(proof.label) };
  await tx.identities.put({ ...identity, id: randomId(), userId: user.id, removed: false });
}

/** Brings the fields that follow from a user's identities up to date, and gives the user an address if they have none. */
export async function syncUser(
  tx: Transaction,
  announce: Announce,
  { user, proof }: { user: UserRecord; proof?: Proof },
): Promise<UserRecord> {
  const identities = await tx.identities.list(user.id);
  const issuer = identities.find((identity) => identity.issuer)?.issuer ?? null;
  const publicAddress = identities.find((identity) => identity.publicAddress)?.publicAddress ?? null;

  const offered = user.email ? null : proof?.email;
  const email = offered && !(await tx.users.findByEmail(offered)) ? offered : user.email;
  if (issuer === user.issuer && publicAddress === user.publicAddress && email === user.email) return user;

  announce(`user:${user.id}`);
  return (await tx.users.update(user.id, { issuer, publicAddress, email })) ?? user;
}
