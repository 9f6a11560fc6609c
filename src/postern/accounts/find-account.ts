import { refusal } from '../http/refusal.ts';
import type { UserRecord } from '../store/records.ts';
import type { Core } from './core.ts';
import { attachIdentity, lockIdentity, syncUser } from './identities.ts';
import { firstProfile } from './profile.ts';
import type { Proof } from './proof.ts';
import { refuseIfRevoked } from './revocation.ts';

export interface Account {
  user: UserRecord;
  isNew: boolean;
}

/** The account that a proof opens: its identity's, else that of its proven address, else a new one. */
export async function findOrCreateAccount(core: Core, proof: Proof): Promise<Account> {
  const existing = await resolve(core, proof, { mayCreate: false });
  if (existing) return existing;

  // Outside any transaction, since the app's callback may be slow or use the database itself.
  const { method, provider, subject, email } = proof;
  const allowed = await core.allowSignUp({ method, provider, subject, email });
  const created = allowed ? await resolve(core, proof, { mayCreate: true }) : null;
  if (!created) throw refusal('sign_up_refused');
  return created;
}

function resolve(core: Core, proof: Proof, { mayCreate }: { mayCreate: boolean }): Promise<Account | null> {
  return core.feed.write(async (tx, announce) => {
    await lockIdentity(tx, proof);

    const identity = await tx.identities.find(proof);
    const known = identity && !identity.removed ? { id: identity.userId } : null;
    if (proof.knownOnly && !known) throw refusal('identity_removed');

    const owner = known ?? (proof.email ? await tx.users.findByEmail(proof.email) : null);
    const user = owner && (await tx.users.lock(owner));
    if (user?.banned) throw refusal('account_banned');
    await refuseIfRevoked(tx, proof);

    if (user) {
      if (identity?.removed && identity.userId === user.id) throw refusal('identity_removed');

      if (!known) await attachIdentity(tx, user, proof);
      return { user: await syncUser(tx, announce, { user, proof }), isNew: false };
    }
    if (!mayCreate) return null;

    const role = proof.email && core.adminEmails.includes(proof.email) ? 'admin' : 'user';
    const { email, issuer = null, publicAddress = null } = proof;
    const created = await tx.users.create({ ...firstProfile(proof), email, role, issuer, publicAddress }, proof);
    await attachIdentity(tx, created, proof);
    return { user: created, isNew: true };
  });
}
