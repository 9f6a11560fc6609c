import { z } from 'zod';
import { refusal } from '../http/refusal.ts';
import { validate } from '../http/validate.ts';
import { isoTime } from '../runtime/time.ts';
import { toUser, type User, type UserRecord } from '../store/records.ts';
import type { Transaction } from '../store/store.ts';
import { cleanText } from './clean-text.ts';
import type { Core } from './core.ts';
import type { Actor } from './events.ts';
import { couldBeId, lockNamedUser } from './ids.ts';
import { ProfileFields } from './profile.ts';
import { revokeOutside, revokeUser } from './revocation.ts';

/** A user as an admin sees them. */
export interface ManagedUser extends User {
  readonly banned: boolean;
  readonly createdAt: string;
}

const UserUpdate = z.object({
  ...ProfileFields,
  role: z
    .string()
    .trim()
    .regex(/^[\w.:-]{1,64}$/, 'A role is one word of up to 64 letters, digits and the signs _ . : -')
    .optional(),
  banned: z.boolean().optional(),
});
export type UserUpdate = z.input<typeof UserUpdate>;

const UserSearch = z.object({
  query: z.string().default(''),
  cursor: z.string().refine(couldBeId, 'Use the nextCursor of the page before.').nullish(),
  limit: z.int().min(1).max(100).default(20),
});
export type UserSearch = z.input<typeof UserSearch>;

function toManaged(record: UserRecord): ManagedUser {
  return { ...toUser(record), banned: record.banned, createdAt: isoTime(record.createdAt) };
}

export async function getUser({ store }: Core, id: string): Promise<ManagedUser | null> {
  const record = couldBeId(id) ? await store.users.get(id) : null;
  return record && toManaged(record);
}

export async function searchUsers(
  { store }: Core,
  search: UserSearch,
): Promise<{ users: ManagedUser[]; nextCursor: string | null }> {
  const { query, cursor = null, limit } = await validate(UserSearch, search, 'search');
  const records = await store.users.search({ query: cleanText(query), after: cursor, limit: limit + 1 });

  const users = records.slice(0, limit).map(toManaged);
  return { users, nextCursor: records.length > limit ? (users.at(-1)?.id ?? null) : null };
}

/** Locks a user for a change. One that takes an admin away waits its turn, so that two admins cannot remove each other. */
async function lockForChange(
  tx: Transaction,
  id: string,
  { losesAdmin }: { losesAdmin: boolean },
): Promise<UserRecord> {
  if (losesAdmin) await tx.lock('admins');

  const user = await lockNamedUser(tx, id);

  const isAdmin = user.role === 'admin' && !user.banned;
  if (losesAdmin && isAdmin && (await tx.users.countAdmins()) <= 1) throw refusal('last_admin');
  return user;
}

export async function updateUser(
  core: Core,
  id: string,
  { actorId = null, ...update }: UserUpdate & Actor,
): Promise<ManagedUser> {
  const changes = await validate(UserUpdate, update, 'changes');
  const losesAdmin = changes.banned === true || (changes.role ?? 'admin') !== 'admin';

  const { before, after, revoked } = await core.feed.write(async (tx, announce) => {
    const user = await lockForChange(tx, id, { losesAdmin });
    announce(`user:${id}`);
    return {
      before: user,
      after: (await tx.users.update(id, changes)) ?? user,
      revoked: changes.banned ? await revokeUser(core, tx, user) : null,
    };
  });

  const event = { type: 'admin', actorId, userId: id } as const;
  if (after.role !== before.role) await core.emit({ ...event, action: 'role_changed', role: after.role });
  if (after.banned !== before.banned) await core.emit({ ...event, action: after.banned ? 'banned' : 'unbanned' });
  if (revoked) await revokeOutside(core, revoked);
  return toManaged(after);
}

export async function deleteUser(core: Core, id: string, { actorId = null }: Actor = {}): Promise<void> {
  const revoked = await core.feed.write(async (tx, announce) => {
    const identities = await revokeUser(core, tx, await lockForChange(tx, id, { losesAdmin: true }));
    announce(`user:${id}`);
    await tx.users.delete(id);
    return identities;
  });

  await core.emit({ type: 'admin', action: 'deleted', actorId, userId: id });
  await revokeOutside(core, revoked);
}
