import { createSessionReader } from 'postern';
import { email } from 'postern/email';
import { authenticated, route } from 'postern/route';
import { callRoute, readMail, sessionCookie } from 'postern/testing';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { APP_URL, newAddress, SECRET, testAuth } from '#test/app.ts';
import { testDatabase } from '#test/database.ts';
import { serve } from '#test/http-server.ts';
import { testSandbox } from '#test/sandbox.ts';
import { DAY, MINUTE } from '../runtime/time.ts';

const database = await testDatabase();
const sandbox = await testSandbox();
const auth = testAuth(database, { methods: [email({ smtpUrl: sandbox.env.SMTP_URL, from: sandbox.env.MAIL_FROM })] });

test('a cookie made in one line opens a route that is called with no server', async () => {
  const handler = route()
    .use(authenticated(auth, { role: 'editor' }))
    .body(z.unknown())
    .handle(({ user, params, body }) => [user.email, params, body]);
  const cookie = await sessionCookie(auth, { email: 'Editor@Example.com', role: 'editor' });

  const response = await callRoute(handler, { cookie, params: { id: '1' }, json: { a: 1 } });
  expect(await response.json()).toEqual(['editor@example.com', { id: '1' }, { a: 1 }]);
});

test("the sandbox's mail is read with its link and code", async () => {
  const to = newAddress();
  await callRoute(auth.handlers.POST, { path: '/api/auth/email', json: { email: to } });
  expect(await readMail({ to, sandboxUrl: sandbox.url })).toMatchObject([
    { link: expect.stringContaining('/login?token='), code: expect.stringMatching(/^\d{8}$/) },
  ]);
});

test('the mail is found with a slash after the URL, and a server with no inbox is named', async () => {
  expect(await readMail({ to: newAddress(), sandboxUrl: `${sandbox.url}/` })).toEqual([]);

  const sandboxUrl = await serve((_, response) => response.writeHead(404).end());
  await expect(readMail({ to: newAddress(), sandboxUrl })).rejects.toThrow(
    `No sandbox inbox answered at ${sandboxUrl}`,
  );
});

test('a reader with no store reports a cookie as signed in, then stale, then signed out', async () => {
  const read = createSessionReader({ baseUrl: APP_URL, secret: SECRET, clock: database.clock });
  const request = { headers: { cookie: await sessionCookie(auth, { email: newAddress() }) } };

  const statuses = [];
  for (const ms of [0, 6 * MINUTE, 7 * DAY]) {
    await database.travel(ms);
    statuses.push((await read(request)).status);
  }
  expect(statuses).toEqual(['signed-in', 'stale', 'signed-out']);
});
