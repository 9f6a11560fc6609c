import { z } from 'zod';
import { randomDigits } from '../../runtime/crypto.ts';
import type { Retry } from '../web/field.ts';
import { type Attempt, attemptKey, finish, MAX_WRONG_CODES } from './attempt.ts';
import type { Channel, CodeRequest } from './channels.ts';
import { type RpcMethods, withParams } from './rpc.ts';
import { codeOverlay } from './screens.ts';
import type { Service } from './service.ts';
import { createTickets } from './tickets.ts';

interface CodeAttempt extends Attempt, CodeRequest {
  code: string;
  wrongCodes: number;
}

export interface CodeFlow {
  methods: RpcMethods;
  verify(key: string, typed: string): void;
  cancel(key: string): void;
  expire(to: string): number;
}

/** Sign-in by a code, typed into the app or into Magic's overlay. */
export function codeFlow(service: Service, channel: Channel): CodeFlow {
  const { kind } = channel;
  // An expired request stays open: Magic only says so once a code is typed.
  const expired = new Map<string, CodeAttempt>();
  const live = createTickets<CodeAttempt>((attempt) => {
    expired.set(attemptKey(attempt.request, attempt.request.id), attempt);
  });

  function complain({ request, to, showUI }: CodeAttempt, event: string, retry: Retry): void {
    request.emit(event);
    if (showUI) request.showOverlay(codeOverlay({ kind, to, ...retry }));
  }

  const start = withParams(z.tuple([channel.options]), async (request, [options]) => {
    const attempt = { ...options, request, code: randomDigits(6), wrongCodes: 0 };
    if (service.sessions.find(request.browser)) return finish(service, attempt, () => channel.enrol(attempt.to));

    const key = live.issue(attempt, attemptKey(request, request.id));
    if (!(await channel.send(attempt))) {
      live.take(key);
      return;
    }
    request.emit(`${kind}-otp-sent`);
    if (attempt.showUI) request.showOverlay(codeOverlay({ kind, to: attempt.to }));
  });

  function verify(key: string, typed: string): void {
    const late = expired.get(key);
    if (late) {
      complain(late, `expired-${kind}-otp`, { typed, error: 'That code has expired. Cancel, and ask for a new one.' });
    }

    const attempt = live.peek(key);
    if (!attempt) return;

    if (typed.trim() === attempt.code) {
      live.take(key);
      finish(service, attempt, () => channel.enrol(attempt.to));
      return;
    }

    attempt.wrongCodes += 1;
    if (attempt.wrongCodes < MAX_WRONG_CODES) {
      complain(attempt, `invalid-${kind}-otp`, { typed, error: 'That code is not right. Try again.' });
      return;
    }

    live.take(key);
    if (kind === 'email') attempt.request.emit('max-attempts-reached');
    attempt.request.reject('tooManyAttempts');
  }

  return {
    methods: { [channel.method]: start },
    verify,
    cancel(key) {
      const attempt = live.take(key) ?? expired.get(key);
      expired.delete(key);
      attempt?.request.reject('cancelled');
    },
    expire: (to) => live.expireWhere((attempt) => attempt.to === to),
  };
}
