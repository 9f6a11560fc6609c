import type { NextApiHandler, NextApiRequest, NextApiResponse } from 'next';
import { methodNotServed } from '../http/method-not-served.ts';
import { problemResponse } from '../http/problem.ts';
import type { Handler } from '../http/route.ts';
import { settingsError } from '../runtime/env.ts';
import { sendWebResponse, toWebRequest } from './node-http.ts';
import { answerSignal } from './signals.ts';

type Handlers = Partial<Record<'GET' | 'HEAD' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'OPTIONS', Handler>>;

type Connect = (req: NextApiRequest, res: NextApiResponse, next: (error?: unknown) => void) => unknown;

export interface ApiRouteOptions {
  /** Connect middleware, such as `cors()` and `helmet()`. It runs before the handlers, for every method. */
  connect?: readonly Connect[];
}

/** Resolves to whether the middleware passed the request on, and did not answer it. */
function runConnect(middleware: Connect, req: NextApiRequest, res: NextApiResponse): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const answered = (): void => resolve(false);
    function next(error?: unknown): void {
      res.off('close', answered);
      if (error) reject(error);
      else resolve(!res.writableEnded);
    }

    res.once('close', answered);
    Promise.resolve(middleware(req, res, next)).catch(reject);
  });
}

/** `req.query` mixes the query into the path's segments. Next keeps them apart only in its own notes on the request. */
function paramsOf(req: NextApiRequest): unknown {
  const notes: { params?: unknown } | undefined = Reflect.get(req, Symbol.for('NextInternalRequestMeta'));
  return notes?.params ?? req.query;
}

/**
 * Serves route handlers from a file under `pages/api`. That file must also have
 * `export const config = { api: { bodyParser: false } }`, so that the body can be streamed and counted.
 */
export function toApiRoute(handlers: Handlers, { connect = [] }: ApiRouteOptions = {}): NextApiHandler {
  const byMethod = new Map(Object.entries({ ...(handlers.GET && { HEAD: handlers.GET }), ...handlers }));
  const otherwise = methodNotServed([...byMethod.keys()]);

  return async (req, res) => {
    if (req.body !== undefined) {
      throw settingsError('Add `export const config = { api: { bodyParser: false } }` beside toApiRoute.');
    }

    try {
      for (const middleware of connect) {
        if (!(await runConnect(middleware, req, res))) return;
      }
    } catch (error) {
      return sendWebResponse(problemResponse(error), res);
    }

    const request = toWebRequest(req, res);
    const handler = byMethod.get(request.method) ?? otherwise;
    await sendWebResponse(await handler(request, { params: paramsOf(req) }).catch(answerSignal), res);
  };
}
