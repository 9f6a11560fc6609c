import { z } from 'zod';
import { failure, type Routes } from '../web/routes.ts';
import type { Service } from './service.ts';
import type { User } from './users.ts';

const Logout = z.object({ issuer: z.string() });

/** The REST API that @magic-sdk/admin calls. */
export function adminRoutes({ secretKey, clientId, users, sessions }: Service): Routes {
  function withSecretKey(handle: Routes[string]): Routes[string] {
    return (call) => {
      if (call.headers['x-magic-secret-key'] === secretKey) return handle(call);
      return failure(401, 'INVALID_API_KEY', "X-Magic-Secret-Key is not the sandbox's secret key.");
    };
  }

  function answerFor(issuer: string | null | undefined, answer: (user: User) => object): Response {
    if (!issuer) return failure(400, 'MALFORMED_REQUEST', 'Name an issuer.');
    const user = users.find(issuer);
    return user ? Response.json(answer(user)) : failure(404, 'USER_NOT_FOUND', 'No user has this issuer.');
  }

  return {
    'GET /v1/admin/client': withSecretKey(() => Response.json({ client_id: clientId })),

    'GET /v1/admin/user': withSecretKey(({ query }) =>
      answerFor(query.get('issuer'), (user) => ({
        issuer: user.issuer,
        public_address: user.wallet.address,
        email: user.email,
        oauth_provider: user.provider,
        phone_number: user.phoneNumber,
        username: null,
        wallets: [],
      })),
    ),

    'POST /v1/admin/user/logout': withSecretKey(({ body }) =>
      answerFor(Logout.safeParse(body).data?.issuer, (user) => {
        sessions.endAllOf(user.issuer);
        return {};
      }),
    ),
  };
}
