import { z } from 'zod';
import { normaliseAddress } from '../../accounts/address.ts';
import { html } from '../web/html.ts';
import { page } from '../web/page.ts';
import type { Call, Routes } from '../web/routes.ts';

export const SIGN_IN_PATH = '/openid-sign-in';

const Answer = z.object({ decision: z.string().optional(), email: z.string().default('') });

/** A sign-in that waits for its person. Each answer gives the URL at which the provider goes on. */
interface Attempt {
  allow(email: string): Promise<string>;
  deny(): Promise<string>;
}

export interface OpenIdService {
  findAttempt(id: string): Promise<Attempt | null>;
}

export function errorPage(appUrl: string, explanation: string): Response {
  const body = html`
    <p>${explanation}</p>
    <div class="actions"><a class="button" href="${appUrl}">Back to the app</a></div>`;
  return page({ title: 'This sign-in cannot go on', appUrl, body });
}

function formPage(appUrl: string, { id, email, error }: { id: string; email?: string; error?: string }): Response {
  const body = html`
    <p>The sandbox stands in for an OpenID provider, and vouches for any address.</p>
    <form class="card" method="post" action="${SIGN_IN_PATH}?attempt=${id}">
      <label for="email">Email</label>
      <input id="email" name="email" type="email" autocomplete="email" value="${email}" required autofocus>
      ${error && html`<p class="error" role="alert">${error}</p>`}
      <div class="actions">
        <button name="decision" value="allow">Continue</button>
        <button name="decision" value="deny" class="quiet" formnovalidate>Deny</button>
      </div>
    </form>`;
  return page({ title: 'Sign in with OpenID', appUrl, body });
}

/** The provider's one page, in place of the package's own, which loads web fonts. */
export function signInRoutes(appUrl: string, service: () => Promise<OpenIdService>): Routes {
  async function ask({ query, body }: Call): Promise<Response> {
    const id = query.get('attempt') ?? '';
    const attempt = await (await service()).findAttempt(id);
    if (!attempt) return errorPage(appUrl, 'It has expired or has been used. Start it again.');

    const answer = Answer.safeParse(body).data;
    if (!answer) return formPage(appUrl, { id });
    if (answer.decision === 'deny') return Response.redirect(await attempt.deny(), 303);

    const email = normaliseAddress(answer.email);
    if (email) return Response.redirect(await attempt.allow(email), 303);
    return formPage(appUrl, { id, email: answer.email, error: 'Enter an address such as name@example.com.' });
  }

  return { [`GET ${SIGN_IN_PATH}`]: ask, [`POST ${SIGN_IN_PATH}`]: ask };
}
