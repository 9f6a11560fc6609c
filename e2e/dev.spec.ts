import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { requireFreePorts } from '../src/postern/cli/ports.ts';
import { createConsoleWatch } from './support/console.ts';

interface DevServer {
  port: number;
  output(): string;
  /** Signals the whole process group, as a terminal does, and waits for its output to end. */
  pressCtrlC(): Promise<void>;
}

const test = base.extend<{ dev: DevServer }>({
  dev: async ({ baseURL }, use, testInfo) => {
    // The two ports before this one belong to the server that the other specs use.
    const port = Number(new URL(baseURL ?? '').port) + 2;
    const dataDir = mkdtempSync(join(tmpdir(), 'postern-dev-'));
    const npm = spawn('npm', ['run', 'dev', '--', '--no-env-files'], {
      env: { ...process.env, PORT: String(port), DATA_DIR: dataDir, NEXT_TELEMETRY_DISABLED: '1' },
      detached: true,
    });
    const closed = once(npm, 'close');
    let output = '';
    for (const stream of [npm.stdout, npm.stderr]) {
      stream.on('data', (chunk) => {
        output += chunk;
      });
    }

    async function signalGroup(signal: NodeJS.Signals): Promise<void> {
      if (npm.pid !== undefined && !npm.stdout.closed) process.kill(-npm.pid, signal);
      await closed;
    }

    await use({ port, output: () => output, pressCtrlC: () => signalGroup('SIGINT') });

    await signalGroup('SIGKILL');
    await testInfo.attach('npm run dev', { body: output });
    rmSync(dataDir, { recursive: true, force: true });
  },
});

// The dev server compiles each route when it is first asked for.
const eventually = expect.configure({ timeout: 90_000 });
test.describe.configure({ timeout: 300_000 });

test('npm run dev signs someone in with no settings, and Ctrl-C frees its ports', async ({ dev, page, context }) => {
  const app = `http://localhost:${dev.port}`;
  const inboxUrl = `http://127.0.0.1:${dev.port + 1}/inbox`;
  await eventually.poll(dev.output).toContain(inboxUrl);
  expect(dev.output()).toContain(app);
  expect(dev.output()).toContain('To be an admin, sign in as admin@example.com.');

  const consoleErrors = createConsoleWatch();
  consoleErrors.watch(context);
  const inbox = await context.newPage();
  await inbox.goto(inboxUrl);

  await page.goto(`${app}/dashboard`);
  await page.getByLabel('Email address').fill('ada@example.com');
  await page.getByRole('button', { name: 'Continue with email' }).click();

  const link = inbox.getByRole('link', { name: '/magic/link' });
  await eventually(link).toBeVisible();
  await link.click();

  await eventually(page).toHaveURL(`${app}/dashboard`);
  await eventually(page.getByRole('banner')).toContainText('ada@example.com');
  expect(consoleErrors.unexpected().filter((error) => error.includes('Content Security Policy'))).toEqual([]);

  // The Pages Router loads this as a script, though it comes as JSON.
  const manifest = await page.request.get(`${app}/_next/static/development/_clientMiddlewareManifest.js`);
  await expect(manifest).toBeOK();
  expect(manifest.headers()).not.toHaveProperty('x-content-type-options');

  await dev.pressCtrlC();
  await expect(requireFreePorts(dev.port)).resolves.toBeUndefined();
});
