import type { SDKBase } from 'magic-sdk';
import type { Attempt } from '../../../react/sign-in/method.ts';
import { codeDialogue } from './code-dialogue.ts';

interface CodeRequest {
  email: string;
  showUI: boolean;
}

/** Mails a code, and resolves to a DID token once the right one is typed. */
export function proveByCode(magic: SDKBase, { email, showUI }: CodeRequest, attempt: Attempt): Promise<string | null> {
  const inOverlay = async (): Promise<string | null> =>
    magic.auth.loginWithEmailOTP({ email, showUI: true, deviceCheckUI: true });
  if (showUI) return inOverlay();

  return new Promise((resolve, reject) => {
    const handle = magic.auth.loginWithEmailOTP({ email, showUI: false, deviceCheckUI: true });

    const { ask, giveUp } = codeDialogue({
      show: (prompt) => attempt.show({ kind: 'code', email, ...prompt }),
      verify: (code) => handle.emit('verify-email-otp', code),
      cancel: () => handle.emit('cancel'),
      reject,
      signal: attempt.signal,
    });

    handle.on('email-otp-sent', () => ask());
    handle.on('invalid-email-otp', () => ask('code_wrong'));
    handle.on('expired-email-otp', () => ask('code_expired'));
    handle.on('login-throttled', () => giveUp('too_many_tries'));
    handle.on('max-attempts-reached', () => giveUp('too_many_tries'));
    // Only Magic's overlay has screens for Magic's own second factor, so such an account starts again there.
    handle.on('mfa-sent-handle', () => {
      handle.emit('cancel');
      resolve(inOverlay());
    });
    handle.then(resolve, reject);
  });
}
