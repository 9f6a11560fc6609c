import { isHttpError } from '../../http/http-error.ts';
import { refusal } from '../../http/refusal.ts';
import { errorCode } from '../../runtime/log.ts';
import { withDeadline } from '../../runtime/time.ts';
import type { Driver } from './driver.ts';
import { translateError } from './errors.ts';
import { lockFolder } from './folder-lock.ts';
import { type Migrations, migrate } from './migrate.ts';
import { migrations as libraryMigrations } from './migrations.ts';

export type Location = { url: string } | { dataDir: string };

/** A database that opens at its first use, so that a build never opens it. A failure to open is tried again. */
export interface Connection {
  /** Loads the driver and takes the folder's lock, which is quick, without opening the database, which is not. */
  prepare(): Promise<unknown>;
  /** The driver, once the library's migrations and then these have run. */
  migrated(migrations: Migrations): Promise<Driver>;
  /** The same for a request, which does not wait long for a server. */
  ready(migrations: Migrations): Promise<Driver>;
  close(): Promise<void>;
}

/** Remembers work by name, unless it fails. */
function remember<Value>(
  memory: Map<string, Promise<Value>>,
  name: string,
  work: () => Promise<Value>,
): Promise<Value> {
  const known = memory.get(name);
  if (known) return known;

  const started = work();
  memory.set(name, started);
  started.catch(() => memory.delete(name));
  return started;
}

export function createConnection(location: Location): Connection {
  const locks = new Map<string, Promise<() => Promise<void>>>();
  const drivers = new Map<string, Promise<Driver>>();
  const done = new Map<string, Driver>();
  const keyOf = ({ name, steps }: Migrations): string => `${name}:${steps.length}`;

  async function claim(): Promise<void> {
    if ('url' in location || location.dataDir.startsWith('memory://')) return;
    await remember(locks, 'folder', () => lockFolder(location.dataDir));
  }

  async function prepare(): Promise<unknown> {
    if ('url' in location) return (await import('./server-driver.ts')).loadPg();

    await claim();
    return (await import('./pglite-driver.ts')).loadPglite();
  }

  async function open(): Promise<Driver> {
    if ('url' in location) return (await import('./server-driver.ts')).openServer(location.url);
    await claim();
    return (await import('./pglite-driver.ts')).openPglite(`${location.dataDir}/postgres`);
  }

  function migrated(migrations: Migrations): Promise<Driver> {
    return remember(drivers, keyOf(migrations), async () => {
      const first = migrations.name === libraryMigrations.name;
      const driver = await (first ? remember(drivers, 'open', open) : migrated(libraryMigrations));
      await migrate(driver, migrations).catch((error: unknown) => Promise.reject(translateError(error)));
      done.set(keyOf(migrations), driver);
      return driver;
    });
  }

  async function ready(migrations: Migrations): Promise<Driver> {
    const driver = done.get(keyOf(migrations));
    if (driver) return driver;
    if ('dataDir' in location) return migrated(migrations);

    return withDeadline(migrated(migrations)).catch((cause: unknown) => {
      const isExplained = isHttpError(cause) || errorCode(cause) === 'bad_settings';
      throw isExplained ? cause : refusal('store_unavailable', { cause });
    });
  }

  async function close(): Promise<void> {
    await Promise.allSettled(drivers.values());
    const [driver, release] = [await drivers.get('open'), await locks.get('folder')];
    for (const memory of [drivers, locks, done]) memory.clear();
    await driver?.close();
    await release?.();
  }

  return { prepare, migrated, ready, close };
}
