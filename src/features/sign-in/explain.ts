import { isHttpError } from 'postern/route';

/** Words a failed request: the fault of its first field, or else the refusal's own message. */
export function explain(error: unknown): string {
  if (!isHttpError(error)) return 'Something went wrong. Please try again.';
  return Object.values(error.errors ?? {})[0]?.[0] ?? error.message;
}
