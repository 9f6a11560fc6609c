import { refusal } from '../http/refusal.ts';
import { isoTime } from '../runtime/time.ts';
import { toUser, type User, type UserRecord } from '../store/records.ts';
import type { Transaction } from '../store/store.ts';
import type { Core } from './core.ts';
import { attachIdentity, lockIdentity, syncUser } from './identities.ts';
import { notify } from './notices.ts';
import type { Proof } from './proof.ts';

/** One way in which a user can sign in. */
export interface Identity {
  id: string;
  /** Such as `magic`, `email` or `oauth`. */
  method: string;
  /** For OAuth, the provider's issuer URL. */
  provider: string;
  /** An address or a name, for people to tell identities apart. */
  label: string;
  createdAt: string;
}

export async function listIdentities({ store }: Core, userId: string): Promise<Identity[]> {
  const records = await store.identities.list(userId);
  return records.map(({ id, method, provider, label, createdAt }) => {
    return { id, method, provider, label, createdAt: isoTime(createdAt) };
  });
}

async function lockSignedInUser(tx: Transaction, id: string): Promise<UserRecord> {
  const user = await tx.users.lock({ id });
  if (!user || user.banned) throw refusal('not_signed_in');
  return user;
}

/** Attaches a proof's identity to a user, unless it or its address is someone else's. */
async function claim(tx: Transaction, userId: string, proof: Proof): Promise<UserRecord> {
  await lockIdentity(tx, proof);
  const user = await lockSignedInUser(tx, userId);

  const holder = proof.email ? await tx.users.findByEmail(proof.email) : null;
  if (holder && holder.id !== userId) throw refusal('address_taken');

  const identity = await tx.identities.find(proof);
  if (identity && !identity.removed && identity.userId !== userId) throw refusal('identity_taken');

  await attachIdentity(tx, user, proof);
  return user;
}

export async function linkIdentity(core: Core, userId: string, proof: Proof): Promise<User> {
  const user = await core.feed.write(async (tx, announce) => {
    const claimed = await claim(tx, userId, proof);
    return toUser(await syncUser(tx, announce, { user: claimed, proof }));
  });

  await core.emit({ type: 'account', action: 'identity_added', userId, method: proof.method });
  await notify(core, user.email, { kind: 'identity-added', label: proof.label });
  return user;
}

/** Whoever holds the old mailbox later must not get in, so the identities that rested on it go. */
export async function changeAddress(core: Core, userId: string, proof: Proof): Promise<User> {
  const { email } = proof;
  if (!email) throw refusal('address_unproven');

  const { user, old } = await core.feed.write(async (tx, announce) => {
    const before = await claim(tx, userId, proof);
    for (const identity of await tx.identities.list(userId)) {
      const restedOnOld = identity.email !== null && identity.email === before.email && identity.email !== email;
      if (restedOnOld) await tx.identities.put({ ...identity, removed: true });
    }

    announce(`user:${userId}`);
    const changed = (await tx.users.update(userId, { email })) ?? before;
    return { user: toUser(await syncUser(tx, announce, { user: changed })), old: before.email };
  });

  if (old !== email) {
    await core.emit({ type: 'account', action: 'address_changed', userId, method: proof.method });
    await notify(core, old, { kind: 'address-changed', newAddress: email });
  }
  return user;
}

/** Removes a way to sign in, unless no other that is switched on would be left. */
export async function removeIdentity(core: Core, { userId, id }: { userId: string; id: string }): Promise<void> {
  const { user, identity } = await core.feed.write(async (tx, announce) => {
    const locked = await lockSignedInUser(tx, userId);
    const identities = await tx.identities.list(userId);

    const removed = identities.find((each) => each.id === id);
    if (!removed) throw refusal('identity_not_found');
    if (!identities.some((each) => each !== removed && core.methods.has(each.method))) throw refusal('last_identity');

    await tx.identities.put({ ...removed, removed: true, data: {} });
    announce(`user:${userId}`);
    return { user: await syncUser(tx, announce, { user: locked }), identity: removed };
  });

  await core.emit({ type: 'account', action: 'identity_removed', userId, method: identity.method });
  await notify(core, user.email, { kind: 'identity-removed', label: identity.label });
}
