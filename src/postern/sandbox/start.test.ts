import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Magic } from '@magic-sdk/admin';
import { createTransport } from 'nodemailer';
import { beforeEach, describe, expect, test } from 'vitest';
import { type Sandbox, type SandboxOptions, startSandbox } from './start.ts';

let options: SandboxOptions;
let sandbox: Sandbox;

beforeEach(async () => {
  options = { appUrl: 'http://localhost:3000', port: 0, dataDir: mkdtempSync(join(tmpdir(), 'postern-sandbox-')) };
  sandbox = await startSandbox(options);
  return async () => {
    await sandbox.close();
    rmSync(options.dataDir, { recursive: true });
  };
});

const admin = (): Promise<Magic> => Magic.init(sandbox.env.MAGIC_SECRET_KEY, { endpoint: sandbox.url });

function post(path: string, body: unknown, headers = {}): Promise<Response> {
  return fetch(sandbox.url + path, { method: 'POST', headers, body: JSON.stringify(body) });
}

async function mint(email: string, claims?: object): Promise<string> {
  const { token } = await (await post('/magic/tokens', { email, claims })).json();
  return token;
}

describe('the admin SDK', () => {
  test('accepts a token and finds its user', async () => {
    const [magic, token] = await Promise.all([admin(), mint(' Ada@Example.com')]);

    expect(magic.clientId).toHaveLength(44);
    magic.token.validate(token, 'none');
    expect(await magic.users.getMetadataByToken(token)).toMatchObject({
      issuer: magic.token.getIssuer(token),
      email: 'ada@example.com',
      oauthProvider: null,
    });
  });

  test('sees overridden claims under a good signature', async () => {
    const [magic, token] = await Promise.all([admin(), mint('ada@example.com', { aud: 'another app' })]);
    expect(() => magic.token.validate(token)).toThrow(/ERROR_AUDIENCE_MISMATCH/);
  });

  test('still knows a user after a restart', async () => {
    const token = await mint('ada@example.com');
    await sandbox.close();
    sandbox = await startSandbox(options);
    const magic = await admin();

    magic.token.validate(token);
    expect(await magic.users.getMetadataByToken(token)).toMatchObject({ email: 'ada@example.com' });
    expect(magic.token.getIssuer(await mint('ada@example.com'))).toBe(magic.token.getIssuer(token));
  });

  test('gets 401 for a wrong key, and 404 for an unknown issuer', async () => {
    const url = `${sandbox.url}/v1/admin/user?issuer=did:ethr:0x0`;
    const lookUp = (key = ''): Promise<Response> => fetch(url, { headers: { 'X-Magic-Secret-Key': key } });

    expect((await lookUp('wrong')).status).toBe(401);
    expect((await lookUp(sandbox.env.MAGIC_SECRET_KEY)).status).toBe(404);
  });
});

describe('the inbox', () => {
  async function send(mail: { to: string; subject?: string; text?: string }): Promise<void> {
    await createTransport(sandbox.env.SMTP_URL).sendMail({ from: sandbox.env.MAIL_FROM, text: 'Hello', ...mail });
  }

  test("lists one address's mail, newest first", async () => {
    await send({ to: 'ada+1@example.com', subject: 'First' });
    await send({ to: 'bob@example.com', subject: 'Other' });
    await send({ to: 'ada+1@example.com', subject: 'Second' });

    const messages = await (await fetch(`${sandbox.url}/inbox/messages?to=Ada+1@example.com`)).json();
    expect(messages).toMatchObject([{ to: 'ada+1@example.com', subject: 'Second' }, { subject: 'First' }]);
  });

  test('makes links clickable, and shows markup as text', async () => {
    await send({ to: 'ada@example.com', subject: '<b>Hi</b>', text: '<b>Open</b> http://localhost:3000/a.' });

    const markup = await (await fetch(`${sandbox.url}/inbox`)).text();
    expect(markup).toContain('<a href="http://localhost:3000/a"');
    expect(markup).not.toContain('<b>');
  });
});

describe('the server', () => {
  test('gives settings for the chosen parts only', async () => {
    await sandbox.close();
    sandbox = await startSandbox({ ...options, parts: ['mail'] });
    expect(Object.keys(sandbox.env)).toEqual(['SMTP_URL', 'MAIL_FROM']);
  });

  test("lets Magic's frame follow the app's colour scheme, so that a dark app shows through it", async () => {
    expect(await (await fetch(`${sandbox.url}/send`)).text()).toContain(':root { color-scheme: light dark;');
  });

  test('refuses a foreign Host', async () => {
    const [response] = await once(get(`${sandbox.url}/inbox`, { headers: { Host: 'other.example' } }), 'response');
    expect(response.resume().statusCode).toBe(403);
  });

  test('refuses a POST from another origin', async () => {
    const response = await post('/magic/tokens', { email: 'ada@example.com' }, { Origin: 'https://other.example' });
    expect(response.status).toBe(403);
  });

  test.each([null, {}, { email: 'nobody' }, { email: 'a@b.c', claims: 1 }])('answers %j with 400', async (body) => {
    expect((await post('/magic/tokens', body)).status).toBe(400);
  });
});
