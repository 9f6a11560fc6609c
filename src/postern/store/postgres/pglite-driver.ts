import { existsSync } from 'node:fs';
import { rm, writeFile } from 'node:fs/promises';
import type { PGlite } from '@electric-sql/pglite';
import { loadOptional } from '../../runtime/optional-package.ts';
import type { Driver } from './driver.ts';

type Packages = [typeof import('@electric-sql/pglite'), typeof import('drizzle-orm/pglite')];

export function loadPglite(): Promise<Packages> {
  // Left to Node: PGlite reads its WebAssembly from files beside its source, which a bundle would leave behind.
  const load = (): Promise<Packages> =>
    Promise.all([
      import(/* webpackIgnore: true */ '@electric-sql/pglite'),
      import(/* webpackIgnore: true */ 'drizzle-orm/pglite'),
    ]);
  return loadOptional(['@electric-sql/pglite'], load, 'Or set DATABASE_URL, to use a PostgreSQL server.');
}

/** Opens the embedded database in `folder`, which the caller has locked. */
export async function openPglite(folder: string): Promise<Driver> {
  const [{ PGlite }, { drizzle }] = await loadPglite();
  const client = folder.startsWith('memory://') ? await PGlite.create() : await openFolder(PGlite, folder);
  const db = drizzle(client);

  return {
    query: async (work) => work(db),
    transaction: (work) => db.transaction(async (tx) => work(tx)),
    maintain: (work) => client.transaction((tx) => work(async (text) => (await tx.exec(text)).at(-1)?.rows ?? [])),
    close: () => client.close(),
  };
}

/** The first open takes seconds. A process stopped during it leaves half a database, which the marker gives away. */
async function openFolder(engine: typeof PGlite, folder: string): Promise<PGlite> {
  const marker = `${folder}.unfinished`;
  if (existsSync(/* turbopackIgnore: true */ marker)) await rm(folder, { recursive: true, force: true });
  if (!existsSync(/* turbopackIgnore: true */ folder)) await writeFile(marker, '');

  const client = await engine.create(folder);
  await rm(marker, { force: true });
  return client;
}
