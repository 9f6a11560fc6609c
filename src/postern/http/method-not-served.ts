import { trusting } from './chain.ts';
import { HttpError } from './http-error.ts';
import { type Handler, route } from './route.ts';

/** Nothing changes here, so the origin does not matter. */
const anyOrigin = trusting(() => true);

/** Answers for a method that a path has no handler for, as Next does: 204 to OPTIONS, and 405 to the rest. */
export function methodNotServed(served: readonly string[]): Handler {
  const implied = served.includes('GET') ? ['HEAD', 'OPTIONS'] : ['OPTIONS'];
  const allow = [...new Set([...served, ...implied])].sort().join(', ');

  return route()
    .use(anyOrigin)
    .handle(({ request }) => {
      if (request.method === 'OPTIONS') return new Response(null, { status: 204, headers: { allow } });
      throw new HttpError(405, `Use one of these methods: ${allow}.`, { headers: { allow } });
    });
}
