import type { SDKBase } from 'magic-sdk';
import { failure } from '../../../react/auth-request.ts';
import type { Attempt, CodePrompt, Outcome } from '../../../react/sign-in/method.ts';
import { codeDialogue } from './code-dialogue.ts';
import { askFrame, connectSignedOut } from './connection.ts';
import { exchangeToken } from './exchange.ts';
import { rethrowSdkError } from './sdk-errors.ts';
import type { MagicSettings } from './settings.ts';

interface SmsAttempt extends Omit<Attempt, 'show'> {
  phoneNumber: string;
  show(prompt: CodePrompt): void;
}

/** Has Magic text a code, and signs in once the right one is typed. */
export async function signInBySms(settings: MagicSettings, attempt: SmsAttempt): Promise<Outcome> {
  const { phoneNumber, returnTo, intent, signal } = attempt;
  const { magic } = await connectSignedOut(settings);
  signal.throwIfAborted();

  const token = await proveBySms(magic, attempt).catch(rethrowSdkError);
  signal.throwIfAborted();
  // Another tab can give Magic a session while this one waits, and the token would then be that person's.
  if (token && (await askFrame(magic.user.getInfo())).phoneNumber !== phoneNumber) throw failure('wrong_account');
  return exchangeToken({ token, returnTo, intent, settings });
}

function proveBySms(magic: SDKBase, { phoneNumber, signal, show }: SmsAttempt): Promise<string | null> {
  return new Promise((resolve, reject) => {
    const handle = magic.auth.loginWithSMS({ phoneNumber, showUI: false });

    const { ask, giveUp } = codeDialogue({
      show,
      verify: (code) => handle.emit('verify-sms-otp', code),
      cancel: () => handle.emit('cancel'),
      reject,
      signal,
    });

    // Only Magic's overlay has screens for its own second factor and for approving a device.
    function startAgainInOverlay(): void {
      handle.emit('cancel');
      resolve(magic.auth.loginWithSMS({ phoneNumber, showUI: true }));
    }

    handle.on('sms-otp-sent', () => ask());
    handle.on('invalid-sms-otp', () => ask('sms_code_wrong'));
    handle.on('expired-sms-otp', () => ask('code_expired'));
    handle.on('login-throttled', () => giveUp('too_many_tries'));
    handle.on('mfa-sent-handle', startAgainInOverlay);
    handle.on('device-needs-approval', startAgainInOverlay);
    handle.then(resolve, reject);
  });
}
