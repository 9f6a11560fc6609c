import { type NextRequest, NextResponse } from 'next/server.js';
import type { Auth } from '../auth/create-auth.ts';
import { type GuardOptions, hasRole, signInPath } from '../auth/guard.ts';
import { isHttpError } from '../http/http-error.ts';
import { NO_STORE } from '../http/no-store.ts';
import { isSafeMethod } from '../http/origin.ts';
import { fullUrl } from '../http/return-to.ts';
import type { Copy } from '../session/copy.ts';
import { forbiddenPage } from './forbidden-page.ts';

type Proxy = (request: NextRequest) => Response | Promise<Response>;

export interface ProtectOptions extends GuardOptions {
  /** Each covers itself and everything below it. */
  paths: readonly string[];
  /** Runs for each request that is let through: another `protect`, or the rest of the app's proxy. */
  next?: Proxy;
}

/**
 * Makes a proxy that redirects visitors early and renews the cookie. It is a courtesy and no gate: when it cannot
 * tell, it lets the request through, and every page must check for itself.
 */
export function protect(auth: Auth, options: ProtectOptions): (request: NextRequest) => Promise<Response> {
  const prefixes = options.paths.map((path) => `${path.replace(/\/+$/, '')}/`);
  const next = options.next ?? (() => NextResponse.next());

  return async (request) => {
    const { pathname, search } = request.nextUrl;
    // A server action cannot follow a redirect to a page, and its cookies must not be overwritten by a renewal.
    if (!isSafeMethod(request) || !prefixes.some((prefix) => `${pathname}/`.startsWith(prefix))) return next(request);

    const core = auth['~core']();
    let copy: Copy | null;
    try {
      copy = await core.readSession(request);
    } catch (error) {
      if (isHttpError(error) && error.status === 503) return next(request);
      throw error;
    }

    if (!copy) {
      const location = fullUrl(core.app, signInPath(core, { ...options, returnTo: pathname + search }));
      return new Response(null, { status: 307, headers: { location, 'cache-control': NO_STORE } });
    }
    if (!(await hasRole(core, copy.session.user, { ...options, route: pathname }))) return forbiddenPage();

    const response = await next(request);
    await core.cookies.renew(response, copy);
    return response;
  };
}
