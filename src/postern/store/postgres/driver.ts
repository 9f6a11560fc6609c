import type { PgDatabase, PgQueryResultHKT } from 'drizzle-orm/pg-core';

/** A Drizzle database, the same for PGlite and for a server. Its own `transaction` would work on PGlite alone. */
export type Database = Omit<PgDatabase<PgQueryResultHKT>, 'transaction'>;

/** Runs queries. */
export type Query = <Value>(work: (db: Database) => PromiseLike<Value>) => Promise<Value>;

/** Runs a script of several statements, and gives the rows of the last. */
export type Script = (text: string) => Promise<Record<string, unknown>[]>;

/** What differs between PGlite and a server. */
export interface Driver {
  query: Query;
  transaction: Query;
  /** A transaction with no time limit, for migrations. */
  maintain(work: (script: Script) => Promise<void>): Promise<void>;
  close(): Promise<void>;
}
