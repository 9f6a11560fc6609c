// Request in, user out, with no HTTP.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { startPostgres } from '../../test/postgres-server.ts';
import { allLibraries } from '../libraries/all.ts';
import type { Library } from '../libraries/library.ts';
import { writeChart } from '../support/chart.ts';
import { addressOf, inTurn, seededVisitor, seedUsers, type Visitor } from '../support/population.ts';
import { printTable, printTarget, spread } from '../support/report.ts';
import { interleave, median, ratios, shuffled } from '../support/rounds.ts';
import { timeReads } from '../support/time-reads.ts';

const USERS = 10_000;
const READS_EACH = 20;
const NEW_PER_ROUND = 100;

const database = await startPostgres();
const libraries = await allLibraries(database.url);
const { postern, ironSession } = libraries;
const everyone: Library[] = Object.values(libraries);
const pair: Library[] = [postern, ironSession];
await seedUsers(database.url, USERS);

async function visitor(library: Library, n: number): Promise<Visitor> {
  if (library === postern) return seededVisitor(n);
  return { email: addressOf(n), cookie: await library.signIn(addressOf(n)) };
}

async function seenBefore(library: Library): Promise<number> {
  const email = 'regular@example.com';
  const regular = { email, cookie: await library.signIn(email) };
  await timeReads(library, [regular]);
  return timeReads(library, Array(library === postern ? 20_000 : 250).fill(regular));
}

/** Every seal has a salt of its own, so each of these cookies is new to the process. */
async function neverSeen(library: Library): Promise<number> {
  return timeReads(library, await inTurn(NEW_PER_ROUND, (n) => visitor(library, n)));
}

const crowds = new Map<Library, Visitor[]>();

async function fromCold(library: Library): Promise<number> {
  const crowd = crowds.get(library) ?? (await inTurn(USERS, (n) => visitor(library, n)));
  crowds.set(library, crowd);

  const all = shuffled(crowd.flatMap((each) => Array(READS_EACH).fill(each)));
  // iron-session remembers nothing, so a twentieth of the reads gives its time for one.
  const visits = library === postern ? all : all.slice(0, USERS);
  const workerData = { name: library.name, url: database.url, visits };
  const worker = new Worker(new URL('../support/cold-reader.ts', import.meta.url), { workerData });
  const [time] = await once(worker, 'message');
  await worker.terminate();
  return time;
}

const seen = await interleave(everyone, { rounds: 9, warmUp: 2 }, seenBefore);
const unseen = await interleave(pair, { rounds: 81, warmUp: 20 }, neverSeen);
const cold = await interleave(pair, { rounds: 3, warmUp: 0 }, fromCold);
await database.remove();

const cases = [
  { name: 'seen before', times: seen, of: everyone },
  { name: '10,000 users from cold', times: cold, of: pair },
  { name: 'never seen', times: unseen, of: pair },
];
printTable(
  ['Cookie', 'Library', 'µs a read', "Times Postern's"],
  cases.flatMap(({ name, times, of }) =>
    of.map((library) => [name, library.name, spread(times(library)), spread(ratios(times(library), times(postern)))]),
  ),
);
printTarget('seen before, times as fast', median(ratios(seen(ironSession), seen(postern))), { atLeast: 50 });
printTarget('from cold, times as fast', median(ratios(cold(ironSession), cold(postern))), { atLeast: 10 });
printTarget('never seen, times as long', median(ratios(unseen(postern), unseen(ironSession))), { atMost: 1.15 });

const bars = cases.flatMap(({ name, times, of }) =>
  of.map((library) => ({
    label: `${library.name}, ${name}`,
    value: median(times(library)),
    ours: library === postern,
  })),
);
writeChart(new URL('../../docs/images/speed.svg', import.meta.url), {
  title: 'Request in, user out: time for one read (shorter is better)',
  unit: 'µs',
  bars,
});
