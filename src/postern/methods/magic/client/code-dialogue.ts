import { failure } from '../../../react/auth-request.ts';
import type { CodePrompt } from '../../../react/sign-in/method.ts';

const DIGITS = 6;

interface Ends {
  show(prompt: CodePrompt): void;
  /** Hands a typed code to Magic. */
  verify(code: string): void;
  /** Ends Magic's side of the attempt. */
  cancel(): void;
  reject(error: Error): void;
  signal: AbortSignal;
}

interface CodeDialogue {
  /** Asks for the code, or with `errorCode` asks again. */
  ask(errorCode?: string): void;
  giveUp(errorCode: string): void;
}

/** Carries a code, whether mailed or texted, between our screen and Magic's frame. */
export function codeDialogue({ show, verify, cancel, reject, signal }: Ends): CodeDialogue {
  function submit(code: string): void {
    show({ digits: DIGITS, submit, checking: true });
    verify(code);
  }

  function giveUp(errorCode: string): void {
    reject(failure(errorCode));
    cancel();
  }

  signal.addEventListener('abort', () => giveUp('cancelled'));
  return { ask: (errorCode) => show({ digits: DIGITS, submit, checking: false, errorCode }), giveUp };
}
