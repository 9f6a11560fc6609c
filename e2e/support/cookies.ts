import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { openSnapshot, sealSnapshot } from '../../src/postern/session/seal.ts';

const HOUR_MS = 3_600_000;

/** A browser's session cookie, and what it holds. */
export async function openSessionCookie(page: Page, secret: string) {
  const cookie = (await page.context().cookies()).find(({ name }) => name === 'postern');
  return { cookie, snapshot: await openSnapshot(cookie.value, { 1: secret }) };
}

/** Reseals a browser's session cookie with one of its times an hour earlier. */
export async function backdate(page: Page, secret: string, time: 'createdAt' | 'checkedAt'): Promise<void> {
  const { cookie, snapshot } = await openSessionCookie(page, secret);
  const value = await sealSnapshot({ ...snapshot, [time]: snapshot[time] - HOUR_MS }, { 1: secret }, 3600);
  await page.context().addCookies([{ ...cookie, value }]);
}

/** Makes a browser's sign-in an hour older, with the secret that the sandbox made. */
export function ageSignIn(page: Page): Promise<void> {
  const secret = readFileSync(join(process.env.E2E_DATA_DIR, 'sandbox/session-secret'), 'utf8').trim();
  return backdate(page, secret, 'createdAt');
}
