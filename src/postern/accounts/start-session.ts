import { type RequestLike, readHeader } from '../http/cookies.ts';
import { refusal } from '../http/refusal.ts';
import { randomId } from '../runtime/crypto.ts';
import type { Announce } from '../session/feed.ts';
import { toUser, type User, type UserRecord } from '../store/records.ts';
import type { Transaction } from '../store/store.ts';
import { cleanText } from './clean-text.ts';
import type { Core } from './core.ts';
import { type Revocable, refuseIfRevoked } from './revocation.ts';

interface SessionStart {
  request: RequestLike;
  user: UserRecord;
  proof: Revocable & { method: string };
  proven: boolean;
  isNew: boolean;
}

/** The last step of `signIn`, and for its use alone. It also ends the session that the browser had. */
export async function startSession(
  core: Core,
  { request, user: found, proof, proven, isNew }: SessionStart,
): Promise<{ user: User; sessionId: string; cookies: string[] }> {
  const { method } = proof;
  const previous = await core.openCookie(request);
  const session = {
    id: randomId(),
    method,
    proven,
    userAgent: cleanText(readHeader(request, 'user-agent'), 400),
    data: await core.sessionData({ user: toUser(found), method }),
  };

  const started = await core.feed.write(async (tx, announce) => {
    // Under the lock, a ban or a revocation either is seen here or comes later and deletes this session.
    const locked = await tx.users.lock(found);
    if (!locked || locked.banned) throw refusal('account_banned');
    await refuseIfRevoked(tx, proof);

    const user = toUser(await promoteFirstAdmin(core, { tx, announce, user: locked }));
    if (previous && (await tx.sessions.delete(previous.session.id, previous.session.user.id))) {
      announce(`session:${previous.session.id}`);
    }
    // Sealed before the commit, so that a cookie that is too large leaves no session behind.
    return { user, cookies: await core.cookies.issue(await tx.sessions.create(session, user)) };
  });

  await core.emit({ type: 'sign_in', userId: found.id, sessionId: session.id, method, newUser: isNew });
  return { ...started, sessionId: session.id };
}

/** While there is no admin, `ADMIN_EMAILS` also counts for accounts that exist already. */
async function promoteFirstAdmin(
  { adminEmails }: Core,
  { tx, announce, user }: { tx: Transaction; announce: Announce; user: UserRecord },
): Promise<UserRecord> {
  const listed = user.email !== null && adminEmails.includes(user.email);
  if (!listed || user.role === 'admin' || (await tx.users.countAdmins()) > 0) return user;

  announce(`user:${user.id}`);
  return (await tx.users.update(user.id, { role: 'admin' })) ?? user;
}
