import type { Middleware } from '../http/chain.ts';
import type { RequestLike } from '../http/cookies.ts';
import { refusal } from '../http/refusal.ts';
import { MINUTE } from '../runtime/time.ts';
import type { Session } from '../session/copy.ts';
import type { Core } from './core.ts';

const RECENT_MS = 10 * MINUTE;

export async function requireSession(core: Core, request: RequestLike): Promise<Session> {
  const copy = await core.readSession(request);
  if (!copy) throw refusal('not_signed_in');
  return copy.session;
}

export function signedInRecently({ clock }: Core, { signedInAt }: Pick<Session, 'signedInAt'>): boolean {
  return signedInAt !== null && clock() - Date.parse(signedInAt) < RECENT_MS;
}

/** For changes to the account itself, which whoever finds an open laptop must not be able to make. */
export async function requireRecentSession(core: Core, request: RequestLike): Promise<Session> {
  const session = await requireSession(core, request);
  if (!signedInRecently(core, session)) throw refusal('recent_sign_in_required');
  return session;
}

/** Adds `session` to a route's context, as `requireSession` gives it. */
export function withSession(core: Core): Middleware<{ session: Session }> {
  return async ({ request }, next) => next({ session: await requireSession(core, request) });
}

/** Adds `session` to a route's context, as `requireRecentSession` gives it. */
export function withRecentSession(core: Core): Middleware<{ session: Session }> {
  return async ({ request }, next) => next({ session: await requireRecentSession(core, request) });
}
