import { createAuth } from '../auth/create-auth.ts';
import { describeDatabase, withDatabase } from './database.ts';
import { loadEnvFiles } from './env-files.ts';

/** `postern reseal`: seals stored secrets with the newest key, so that older ones can go. Resolves to an exit code. */
export async function reseal(args: string[], folder: string): Promise<number> {
  loadEnvFiles(args, folder);
  const { resealed, unreadable } = await withDatabase(folder, (store) => {
    // No link is made here, so the app's address does not matter.
    return createAuth({ store, baseUrl: 'http://localhost' }).secondFactors.reseal();
  });

  console.log(`Second factors sealed with the newest key just now: ${resealed}.`);
  if (unreadable > 0) {
    console.error(`No key in SESSION_SECRET opens ${unreadable} more. Put the old key back, and run this again.`);
    return 1;
  }
  console.log(`This was ${describeDatabase()}. It no longer needs an older key.`);
  return 0;
}
