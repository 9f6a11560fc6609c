import { log, logError } from '../runtime/log.ts';

/** Something worth an audit log. No event holds a token, a code or a cookie. Later releases may add types. */
export type AuthEvent =
  | { type: 'sign_in'; userId: string; sessionId: string; method: string; newUser: boolean }
  | { type: 'refusal'; route: string; code: string; userId?: string }
  /** `userId` is null when it concerns everyone. A user who deletes their own account is their own actor. */
  | {
      type: 'admin';
      action: 'role_changed' | 'banned' | 'unbanned' | 'sessions_ended' | 'deleted' | 'factor_reset';
      actorId: string | null;
      userId: string | null;
      role?: string;
    }
  /** `sessionId` is null for "everywhere". */
  | { type: 'sign_out'; userId: string; sessionId: string | null }
  | {
      type: 'account';
      action:
        | 'identity_added'
        | 'identity_removed'
        | 'address_changed'
        | 'factor_added'
        | 'factor_removed'
        | 'recovery_codes_replaced'
        | 'password_changed';
      userId: string;
      method: string;
    };

export interface Actor {
  /** The id of the user who asked for this, for the event that reports it. */
  actorId?: string | null;
}

export type EventHandler = (event: AuthEvent) => void | Promise<void>;

/** What is reported has happened already, so a handler that fails must not make the request fail. */
export function createEmitter(
  onEvent: EventHandler = (event) => log('info', event),
): (event: AuthEvent) => Promise<void> {
  return async (event) => {
    try {
      await onEvent(event);
    } catch (error) {
      logError('onEvent failed', error, { event });
    }
  };
}
