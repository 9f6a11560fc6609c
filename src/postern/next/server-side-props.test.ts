import { expect, test } from 'vitest';
import { serve } from '#test/http-server.ts';
import { requestLog } from '../http/request-log.ts';
import { route } from '../http/route.ts';
import { toServerSideProps } from './server-side-props.ts';

test.each([
  [{ props: { name: 'Ada' } }, 200],
  [{ notFound: true }, 404],
  [{ redirect: { destination: '/next', permanent: false } }, 307],
  [{ redirect: { destination: '/next', statusCode: 303 } }, 303],
])('%j reaches Next as it is, and the steps see a %i', async (result, status) => {
  const logged = [];
  const getProps = toServerSideProps(route().use(requestLog((entry) => logged.push(entry.status))), () => result);
  const url = await serve(async (req, res) => res.end(JSON.stringify(await getProps({ req, res }))));

  expect(await (await fetch(url)).json()).toEqual(result);
  expect(logged).toEqual([status]);
});
