import { NextRequest } from 'next/server';
import { type Auth, createAuth } from 'postern';
import { magic } from 'postern/magic';
import { oauth, oidc } from 'postern/oauth';
import { expect, test } from 'vitest';
import { addHsts, pageHeaders } from './page-headers';

const baseUrl = 'https://app.example.com';
const secret = 'f3a91c07d5e2486bb0c4a7e19d63f852';

function policyOf(auth: Auth): string | null {
  return pageHeaders(auth, { staticPages: [] })(new NextRequest(baseUrl)).headers.get('content-security-policy');
}

test("a deployment allows Magic's hosted frame, and providers on HTTPS only", () => {
  const providers = [oidc({ issuer: 'https://id.example.com', clientId: 'app', clientSecret: 'secret' })];
  const methods = [magic({ publishableKey: 'pk_live_1', secretKey: 'sk_live_1' }), oauth({ providers })];
  expect(policyOf(createAuth({ baseUrl, secret, methods }))).toContain(
    "frame-src https://auth.magic.link; form-action 'self' https:;",
  );
});

test('a method that is off is allowed nothing', () => {
  expect(policyOf(createAuth({ baseUrl, secret, methods: [] }))).toContain("frame-src 'none'; form-action 'self';");
});

test.each([
  [baseUrl, 'max-age=31536000'],
  ['http://localhost:3000', null],
])('HSTS for %s is %s', (url, expected) => {
  const response = addHsts(createAuth({ baseUrl: url, secret, methods: [] }), new Response());
  expect(response.headers.get('strict-transport-security')).toBe(expected);
});

test.each(['localhost', 'app.localhost', '127.0.0.1', '[::1]'])(
  'on %s a form may lead to a plain-HTTP provider',
  (host) => {
    const providers = [oidc({ issuer: 'http://127.0.0.1:3001', clientId: 'app', clientSecret: 'secret' })];
    const auth = createAuth({ baseUrl: `http://${host}:3000`, secret, methods: [oauth({ providers })] });
    expect(policyOf(auth)).toContain("form-action 'self' https: http:;");
  },
);
