import { beforeEach, expect, test, vi } from 'vitest';
import { appFolder } from '#test/app-folder.ts';
import { readEnvFiles } from './env-files.ts';

// Under NODE_ENV=test, Next reads a different set of files.
beforeEach(() => void vi.stubEnv('NODE_ENV', 'development'));

function read(files) {
  const app = appFolder(files);
  // As under pnpm, the app can see Next but not what Next depends on.
  app.install('next');
  return readEnvFiles(app.path, 'development');
}

test("they are read in Next's order, and leave the environment alone", () => {
  const settings = read({
    '.env': 'FIRST=env\nSECOND=env\nTHIRD=env',
    '.env.development': 'FIRST=development\nSECOND=development',
    '.env.local': 'FIRST=local',
    '.env.production': 'THIRD=production',
  });
  expect(settings).toEqual({ FIRST: 'local', SECOND: 'development', THIRD: 'env' });
  expect(process.env.FIRST).toBeUndefined();
});

test('a byte-order mark, CRLF, quotes and stray spaces change nothing', () => {
  expect(read({ '.env': '\uFEFFFIRST = "one" \r\n  SECOND=two  \r\n' })).toEqual({ FIRST: 'one', SECOND: 'two' });
});

test('UTF-16 is named as the cause', () => {
  const files = { '.env.local': Buffer.from('\uFEFFFIRST=one\r\n', 'utf16le') };
  expect(() => read(files)).toThrow('.env.local is saved as UTF-16');
});

test('a value in a Windows code page is named, and a comment in one is harmless', () => {
  expect(() => read({ '.env': Buffer.from('FIRST=Café', 'latin1') })).toThrow('FIRST in .env is not UTF-8');
  expect(read({ '.env': Buffer.from('# Café\nFIRST=one', 'latin1') })).toEqual({ FIRST: 'one' });
});
