import type { GetServerSideProps, GetServerSidePropsContext, GetServerSidePropsResult } from 'next';
import { runChain } from '../http/chain.ts';
import type { Route } from '../http/route.ts';
import { copyHeaders, sendWebResponse, toWebRequest } from './node-http.ts';
import { answerSignal } from './signals.ts';

type Result<Props> = GetServerSidePropsResult<Props>;

function statusOf(result: Result<unknown>): number {
  if ('notFound' in result) return 404;
  if (!('redirect' in result)) return 200;

  const { redirect } = result;
  if ('statusCode' in redirect) return redirect.statusCode;
  return redirect.permanent ? 308 : 307;
}

/**
 * Runs a chain's steps as a `getServerSideProps`. A 404 shows the app's own page, and a 5xx its error page. Any other
 * answer of a step, such as a redirect or a 429, is sent as it is.
 */
export function toServerSideProps<Context, Input, Props extends object>(
  chain: Route<Context, Input>,
  getProps: (context: Context, page: GetServerSidePropsContext) => Result<Props> | Promise<Result<Props>>,
): GetServerSideProps<Props> {
  return async (page) => {
    const { req, res, params } = page;
    let result: Result<Props> | undefined;
    /** What the steps see in place of the page, which Next renders later. */
    let standIn: Response | undefined;

    const response = await runChain(chain['~chain'], { request: toWebRequest(req, res), params }, async (context) => {
      result = await getProps(context as Context, page);
      standIn = new Response(null, { status: statusOf(result) });
      return standIn;
    }).catch(answerSignal);

    const { status, headers } = response;
    const location = headers.get('location');
    if (status >= 500) throw new Error(`The page failed: ${await response.text()}`);

    const rendered = response === standIn || response.ok ? result : undefined;
    if (!rendered && !location && status !== 404) {
      await sendWebResponse(response, res);
      // Next still wants props, but renders nothing with them.
      return { props: {} as Props };
    }

    for (const name of ['location', 'content-type']) headers.delete(name);
    copyHeaders(headers, res);
    if (rendered) return rendered;
    return location
      ? { redirect: { destination: location, permanent: status === 308, basePath: false } }
      : { notFound: true };
  };
}
