import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';

function isTaken(port: number, host: string): Promise<boolean> {
  return new Promise((resolve) => {
    const probe = createServer();
    probe.once('error', (error) => resolve('code' in error && error.code === 'EADDRINUSE'));
    probe.listen(port, host, () => probe.close(() => resolve(false)));
  });
}

/** Fails unless the app's port and the sandbox's, which is the next one, are both free. */
export async function requireFreePorts(appPort: number): Promise<void> {
  const needs = [
    { port: appPort, host: '127.0.0.1', user: 'the app' },
    // A browser tries ::1 first for localhost, and would reach the other program.
    { port: appPort, host: '::1', user: 'the app' },
    { port: appPort + 1, host: '127.0.0.1', user: 'the sandbox' },
  ];
  for (const { port, host, user } of needs) {
    if (await isTaken(port, host)) {
      const fix = 'Stop the program that has it, or choose another with --port or PORT.';
      throw new Error(`Port ${port}, which ${user} needs, is in use. ${fix}`);
    }
  }
}

/** Resolves to true once a loopback port takes connections, or to false if `signal` comes first. */
export async function waitForPort(port: number, signal: AbortSignal): Promise<boolean> {
  while (!signal.aborted) {
    const socket = connect(port, '127.0.0.1');
    try {
      await once(socket, 'connect');
      return true;
    } catch {
      await delay(200);
    } finally {
      socket.destroy();
    }
  }
  return false;
}
