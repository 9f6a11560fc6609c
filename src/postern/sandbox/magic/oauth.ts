import { createHash } from 'node:crypto';
import { z } from 'zod';
import { askAsProvider } from '../provider-page.ts';
import { deadEnd } from '../web/page.ts';
import { type Call, type Routes, redirect } from '../web/routes.ts';
import { signDidToken } from './did-token.ts';
import { type RpcMethods, withParams } from './rpc.ts';
import { isAllowedRedirect, type Service } from './service.ts';
import { createTickets } from './tickets.ts';
import { describeUser } from './user-methods.ts';

const Attempt = z.object({
  provider: z.string().regex(/^[a-z]+$/),
  redirectURI: z.string(),
  codeChallenge: z.string().min(43),
  cryptoChallengeState: z.string().min(1),
  scope: z.array(z.string()).nullish(),
  loginHint: z.string().optional(),
});
const Verify = z.object({
  authorizationResponseParams: z.string(),
  clientMetadata: z.object({ codeVerifier: z.string(), state: z.string() }),
  lifespan: z.number().nullish(),
});

type Attempt = z.infer<typeof Attempt>;

const PROVIDER_NAMES = new Map([
  ['google', 'Google'],
  ['github', 'GitHub'],
]);

/** OAuth by redirect, with the sandbox as both Magic and the provider. */
export function oauthFlow(service: Service): { methods: RpcMethods; routes: Routes } {
  const { appUrl, clientId } = service;
  const attempts = createTickets<Attempt>();
  const grants = createTickets<Attempt & { email: string }>();

  const start = withParams(z.tuple([Attempt]), (request, [attempt]) => {
    const { provider, redirectURI, cryptoChallengeState } = attempt;
    if (!isAllowedRedirect(service, redirectURI)) return request.reject('badRedirect');
    request.resolve({
      // The SDK reads this misspelt name.
      oauthAuthoriationURI: `${service.url}/magic/oauth?attempt=${attempts.issue(attempt)}`,
      pkceMetadata: { state: cryptoChallengeState, redirectUri: redirectURI, appID: clientId, provider },
    });
  });

  const verify = withParams(
    z.tuple([Verify]),
    (request, [{ authorizationResponseParams, clientMetadata, lifespan }]) => {
      // The SDK expects an OAuth error as a result, not as a JSON-RPC error.
      const refuse = (error: string, description: string): void =>
        request.resolve({ error, error_description: description });
      const query = new URLSearchParams(authorizationResponseParams);
      const providerError = query.get('error');
      if (providerError) return refuse(providerError, 'The provider did not grant access.');

      const grant = grants.take(query.get('code') ?? '');
      if (!grant) return refuse('invalid_grant', 'The code has expired or has been used.');
      if ([query.get('state'), clientMetadata.state].some((state) => state !== grant.cryptoChallengeState)) {
        return refuse('invalid_request', 'The state belongs to another attempt.');
      }
      // RFC 7636, section 4.6.
      if (createHash('sha256').update(clientMetadata.codeVerifier).digest('base64url') !== grant.codeChallenge) {
        return refuse('invalid_grant', 'The PKCE verifier does not match the challenge.');
      }

      const { email, provider, scope } = grant;
      const { user, refreshToken } = service.sessions.open(request.browser, service.users.enrol(email, provider));
      const oauth = { provider, scope: scope ?? [], userHandle: email, userInfo: { email, emailVerified: true } };
      const magic = { idToken: signDidToken(user, clientId, { lifespan }), userMetadata: describeUser(user) };
      request.resolve({ oauth, magic }, refreshToken);
    },
  );

  function authorize({ query, body }: Call): Response | Promise<Response> {
    const id = query.get('attempt') ?? '';
    const attempt = attempts.peek(id);
    if (!attempt) return deadEnd({ appUrl, title: 'This sign-in has expired', explanation: 'Start it again.' });

    const sendBack = (outcome: Record<string, string>): Response => {
      attempts.take(id);
      return redirect(attempt.redirectURI, { ...outcome, state: attempt.cryptoChallengeState });
    };
    return askAsProvider(body, {
      appUrl,
      provider: PROVIDER_NAMES.get(attempt.provider) ?? attempt.provider,
      hint: attempt.loginHint,
      allow: (email) => sendBack({ code: grants.issue({ ...attempt, email }) }),
      deny: () => sendBack({ error: 'access_denied' }),
    });
  }

  return {
    methods: { magic_oauth_login_with_redirect_start: start, magic_oauth_login_with_redirect_verify: verify },
    routes: { 'GET /magic/oauth': authorize, 'POST /magic/oauth': authorize },
  };
}
