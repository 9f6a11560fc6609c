import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Env } from './env-files.ts';
import { resolveInNext } from './resolve-in-next.ts';

const GRACE_MS = 5000;

/** Runs the app's own `next` until it exits or `stop` ends it. Resolves to an exit code, which is 0 if it was stopped. */
export async function runNext(
  args: string[],
  options: { folder: string; env?: Env; stop: AbortSignal },
): Promise<number> {
  const { folder, env, stop } = options;
  if (stop.aborted) return 0;

  // It stays in this process group, so that whatever kills the group leaves nothing behind.
  const next = spawn(process.execPath, [resolveInNext(folder, 'next/dist/bin/next'), ...args], {
    cwd: folder,
    env: { ...process.env, ...env },
    stdio: 'inherit',
  });

  function end(): void {
    next.kill('SIGTERM');
    setTimeout(() => next.kill('SIGKILL'), GRACE_MS).unref();
  }

  stop.addEventListener('abort', end);
  await once(next, 'exit');
  stop.removeEventListener('abort', end);
  return stop.aborted ? 0 : (next.exitCode ?? 1);
}
