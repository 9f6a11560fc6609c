import { randomUUID } from 'node:crypto';
import { expect } from '@playwright/test';
import sharp from 'sharp';
import { expectAccessible } from './support/accessibility.ts';
import { test, uniqueEmail } from './support/fixtures.ts';
import { alertOf, gotoSignedIn } from './support/screens.ts';

const uniqueUsername = (): string => `User_${randomUUID().slice(0, 8)}`;

test.beforeEach(({ page, signIn, email }) => signIn(page, email));

test('a new name and picture show in the header at once, in other tabs too', async ({ page, context }) => {
  const tab = await context.newPage();
  await gotoSignedIn(tab, '/pages-router/dashboard');
  await gotoSignedIn(page, '/profile');

  await page.getByLabel('Name', { exact: true }).fill('New name');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByText('Saved.')).toBeVisible();

  const picture = sharp({ create: { width: 800, height: 600, channels: 3, background: 'teal' } });
  const buffer = await picture.jpeg().toBuffer();
  await page.getByLabel('Picture').setInputFiles({ name: 'photo.jpg', mimeType: 'image/jpeg', buffer });

  for (const header of [page.getByRole('banner'), tab.getByRole('banner')]) {
    await expect(header).toContainText('New name');
    await expect(header.locator('img')).toHaveJSProperty('naturalWidth', 400);
  }
  await expectAccessible(page);
});

test('refusals appear beside their cause, with the text kept', async ({ page, otherDevice, signIn, consoleErrors }) => {
  consoleErrors.allow(/409|415/);
  const username = uniqueUsername();
  await signIn(otherDevice, uniqueEmail());
  await otherDevice.request.patch('/api/profile', { data: { username } });

  await gotoSignedIn(page, '/profile');
  const buffer = Buffer.from('\0\0\0\x18ftypheic\0\0\0\0mif1heic');
  await page.getByLabel('Picture').setInputFiles({ name: 'photo.heic', mimeType: 'image/heic', buffer });
  await expect(alertOf(page)).toContainText('cannot read HEIC');

  await page.getByLabel('Username').fill(username.toLowerCase());
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByLabel('Username')).toHaveAccessibleDescription(/is taken/);
  await expect(page.getByLabel('Username')).toHaveValue(username.toLowerCase());
  await expect(page.getByLabel('Username')).toBeFocused();
  await expectAccessible(page);
});

test('an unsaved bio survives the trip through sign-in', async ({ page, signIn, email, consoleErrors }) => {
  consoleErrors.allow(/401/);
  await gotoSignedIn(page, '/profile');
  await page.getByLabel('Bio').fill('Half a thought');
  await page.context().clearCookies({ name: 'postern' });
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page).toHaveURL('/login?returnTo=%2Fprofile');

  await signIn(page, email);
  await page.reload();
  await expect(page.getByLabel('Bio')).toHaveValue('Half a thought');
});

test('anyone can open a public page, by id or in any case, and it holds no address', async ({
  page,
  otherDevice,
  email,
}) => {
  const { user } = await (await page.request.get('/api/profile')).json();
  await otherDevice.goto(`/u/${user.id}`);
  await expect(otherDevice.getByRole('heading', { name: 'Someone' })).toBeVisible();
  expect(await otherDevice.content()).not.toContain(email);

  const username = uniqueUsername();
  await page.request.patch('/api/profile', { data: { username, name: 'Public name', bio: '<b>こんにちは</b>' } });
  await otherDevice.reload();
  await expect(otherDevice).toHaveURL(`/u/${username}`);

  await otherDevice.goto(`/u/${username.toUpperCase()}`);
  await expect(otherDevice.getByText('<b>こんにちは</b>')).toBeVisible();
  await expect(otherDevice.getByRole('link', { name: 'See posts' })).toHaveAttribute('href', `/feed?author=${user.id}`);
  expect(await otherDevice.content()).not.toContain(email);
  await expectAccessible(otherDevice);
});

test('an address that names nobody is a 404, and a malformed one is no 500', async ({ request }) => {
  for (const handle of ['nobody-here', '%00', '%F0%9F%91%8D']) {
    expect((await request.get(`/u/${handle}`)).status()).toBe(404);
  }
  for (const path of ['/u/%ff', '/api/profile/picture/%ff', '/api/todos/%ff']) {
    expect.soft((await request.get(path)).status(), path).toBeLessThan(500);
  }
});
