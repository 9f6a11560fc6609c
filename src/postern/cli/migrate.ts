import { describeDatabase, withDatabase } from './database.ts';
import { loadEnvFiles } from './env-files.ts';

/** `postern migrate`: brings Postern's tables up to date. Resolves to an exit code. */
export async function migrate(args: string[], folder: string): Promise<number> {
  loadEnvFiles(args, folder);
  await withDatabase(folder, (store) => store.migrate());

  console.log(`Postern's tables are up to date in ${describeDatabase()}.`);
  return 0;
}
