import type { IncomingMessage, ServerResponse } from 'node:http';

/** A request, read in full. */
export interface Call {
  query: URLSearchParams;
  headers: IncomingMessage['headers'];
  /** The body's JSON or form fields, or undefined if it is neither. */
  body: unknown;
  isForm: boolean;
}

/** Handlers by method and path, such as `GET /inbox`. */
export type Routes = Record<string, (call: Call) => Response | Promise<Response>>;

/** Node listeners by path prefix, such as `/openid`, for a package that reads and answers requests by itself. */
export type Mounts = Record<string, (request: IncomingMessage, response: ServerResponse) => Promise<void>>;

/** A JSON error, in the shape that Magic's server SDKs expect. */
export function failure(status: number, code: string, message: string): Response {
  return Response.json({ status: 'failed', error_code: code, message, data: {} }, { status });
}

/** A 303 to `target`, with parameters added to its query. */
export function redirect(target: string, parameters: Record<string, string>): Response {
  const url = new URL(target);
  for (const [name, value] of Object.entries(parameters)) url.searchParams.set(name, value);
  return Response.redirect(url, 303);
}
