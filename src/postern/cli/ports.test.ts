import { expect, onTestFinished, test } from 'vitest';
import { listen } from '../sandbox/web/server.ts';
import { requireFreePorts } from './ports.ts';

test('a busy port is named, with what to do about it', async () => {
  const server = await listen(0);
  onTestFinished(server.close);
  const { port } = new URL(server.url);

  await expect(requireFreePorts(Number(port))).rejects.toThrow(new RegExp(`Port ${port}.* is in use.*--port or PORT`));
});
