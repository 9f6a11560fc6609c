import { signDidToken } from './did-token.ts';
import type { RpcRequest } from './rpc.ts';
import type { Service } from './service.ts';
import type { User } from './users.ts';

/** How many wrong codes end an attempt. */
export const MAX_WRONG_CODES = 5;

/** A sign-in by link or by code that has been asked for. */
export interface Attempt {
  request: RpcRequest;
  lifespan?: number | null;
}

/** The same for every caller that names one request of one frame. */
export function attemptKey({ browser }: RpcRequest, id: string | number): string {
  return `${browser.frameId} ${id}`;
}

/** Answers the attempt's request with a token, which is the earlier user's if the browser has a live session. */
export function finish({ sessions, clientId }: Service, { request, lifespan }: Attempt, enrol: () => User): void {
  const session = sessions.find(request.browser) ?? sessions.open(request.browser, enrol());
  request.resolve(signDidToken(session.user, clientId, { lifespan }), session.refreshToken);
}
