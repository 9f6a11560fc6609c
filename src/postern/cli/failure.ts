import { describeError, errorCode } from '../runtime/log.ts';
import { redact } from './redact.ts';

/** An error that gives the other side's reason, with no secret in it, and then the fix. */
export function failure(error: unknown, fix: string): Error {
  if (error instanceof Error && errorCode(error) === 'bad_settings') return error;

  // The library's own wrapper speaks to a visitor, and only its cause helps here.
  const isWrapper = error instanceof Error && errorCode(error)?.endsWith('_unavailable');
  const reason = redact(describeError(isWrapper ? error.cause : error), process.env);
  return new Error(`${reason.replace(/\.?\s*$/, '.')} ${fix}`);
}
