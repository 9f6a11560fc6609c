import { expect, test } from 'vitest';
import { appFolder } from '#test/app-folder.ts';

test.each(['init --force', 'dev --port', 'migrate now', 'reseal --production', 'doctor -x', 'start'])(
  '"postern %s" fails, and points to the help',
  async (line) => {
    const { code, output } = await appFolder().run(line.split(' '));
    expect(output).toMatch(/^postern: .+\nRun "postern --help"/);
    expect(code).toBe(1);
  },
);
