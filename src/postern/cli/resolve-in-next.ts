import { createRequire } from 'node:module';
import { join } from 'node:path';

/** Finds a module as the app's own Next would. pnpm does not show Next's dependencies to anyone else. */
export function resolveInNext(folder: string, specifier: string): string {
  try {
    const next = createRequire(join(folder, 'package.json')).resolve('next/package.json');
    return createRequire(next).resolve(specifier);
  } catch {
    throw new Error(`Next.js is not installed in ${folder}. Go to your app's folder, and run npm install.`);
  }
}
