import { refusal } from '../http/refusal.ts';
import type { UserRecord } from '../store/records.ts';
import type { Transaction } from '../store/store.ts';

/** Ids come from URLs. One that no store could have made names nothing, and must not reach the database. */
export function couldBeId(text: string): boolean {
  return /^[\w-]{1,100}$/.test(text);
}

/** Locks the user whom an id from outside names. */
export async function lockNamedUser(tx: Transaction, id: string): Promise<UserRecord> {
  const user = couldBeId(id) ? await tx.users.lock({ id }) : null;
  if (!user) throw refusal('user_not_found');

  return user;
}
