import { NO_STORE } from './no-store.ts';
import { comesFromApp, isSafeMethod } from './origin.ts';
import { nextSignal, problemResponse } from './problem.ts';
import { refusal } from './refusal.ts';

/** What every step of a route is given. */
export interface RouteContext {
  request: Request;
  /** The dynamic segments of the path. `.params(schema)` gives them a type. */
  params: unknown;
  /** Stands in the log line and the reply of a failed request. */
  requestId: string;
}

/** What `next` gives back: the response of the later steps, whose headers may still be changed. */
export interface Passed<Added> {
  response: Response;
  added: Added;
}

/** Runs the rest of the chain with `added` in its context. */
export type Next = <Added extends object = object>(added?: Added) => Promise<Passed<Added>>;

/** A step of a route. It returns what `next` gave it, or a `Response` of its own, or it throws. */
export interface Middleware<Added extends object = object, Context = RouteContext> {
  (context: Context, next: Next): Passed<Added> | Response | Promise<Passed<Added> | Response>;
  /** Lets a request past the origin check, because this middleware guards it in another way. */
  trusts?: (request: Request) => boolean;
}

/** A step that does nothing but let some requests past the origin check. */
export function trusting(trusts: (request: Request) => boolean): Middleware {
  const passOn: Middleware = (_, next) => next();
  return Object.assign(passOn, { trusts });
}

export interface RouteOptions {
  /** Sees every error first. Return a `Response` to send it, or nothing to send the usual problem document. */
  onError?: (error: unknown, context: RouteContext) => Response | undefined | Promise<Response | undefined>;
}

export type Step = Middleware;

export interface Chain {
  options: RouteOptions;
  steps: readonly Step[];
}

/** Runs a chain's steps around `last`. An error becomes a response where it is thrown, so outer steps still see it. */
export async function runChain(
  { options, steps }: Chain,
  { request, params }: { request: Request; params: unknown },
  last: (context: RouteContext) => unknown,
): Promise<Response> {
  async function run(index: number, context: RouteContext): Promise<Response> {
    try {
      if (index === 0) checkOrigin(request, steps);

      const step = steps[index];
      if (!step) return toResponse(await last(context));

      const result = await step(context, async <Added>(added?: Added) => ({
        response: await run(index + 1, { ...context, ...added }),
        added: added as Added,
      }));
      return result instanceof Response ? toResponse(result) : result.response;
    } catch (error) {
      return toResponse(await answerError(error, context, options));
    }
  }

  const response = await run(0, { request, params: (await params) ?? {}, requestId: crypto.randomUUID() });
  return withSafeHeaders(response);
}

function checkOrigin(request: Request, steps: readonly Step[]): void {
  if (isSafeMethod(request) || comesFromApp(request)) return;
  if (!steps.some((step) => step.trusts?.(request))) throw refusal('cross_origin');
}

async function answerError(error: unknown, context: RouteContext, { onError }: RouteOptions): Promise<Response> {
  if (nextSignal(error)) throw error;

  try {
    return (await onError?.(error, context)) ?? problemResponse(error, context.requestId);
  } catch (failure) {
    return answerError(failure, context, {});
  }
}

function toResponse(value: unknown): Response {
  if (value === undefined) return new Response(null, { status: 204 });
  if (!(value instanceof Response)) return Response.json(value);

  // The headers of `Response.redirect()` and of a fetched response cannot be changed.
  const immutable = value.type !== 'default' || value.headers.has('location');
  return immutable ? new Response(value.body, value) : value;
}

function withSafeHeaders(response: Response): Response {
  const { headers } = response;
  if (headers.has('set-cookie') || !headers.has('cache-control')) headers.set('cache-control', NO_STORE);
  headers.set('x-content-type-options', 'nosniff');
  return response;
}
