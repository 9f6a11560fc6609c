import { boundedCache } from '../../../runtime/bounded-cache.ts';
import { shared } from '../../../runtime/shared.ts';
import { isWithin, SECOND } from '../../../runtime/time.ts';

const YES_MS = 30 * SECOND;
const NO_MS = 2 * SECOND;
const CAPACITY = 20_000;

interface Remembered {
  askedAt: number;
  /** An answer that is still on its way may be a no, so it starts with the shorter life. */
  lifeMs: number;
  answer: Promise<boolean>;
}

interface Question {
  key: string;
  now: number;
  fresh: boolean;
  ask(): Promise<boolean>;
}

/** Answers from memory while that is allowed. Parallel requests share one question, and a failure is not kept. */
export async function rememberAnswer({ key, now, fresh, ask }: Question): Promise<boolean> {
  const answers = shared('token-gate', () => boundedCache<Remembered>(CAPACITY));
  const known = fresh ? undefined : answers.get(key);
  if (known && isWithin(known.lifeMs, known.askedAt, now)) return known.answer;

  const asked = { askedAt: now, lifeMs: NO_MS, answer: ask() };
  answers.set(key, asked);
  try {
    if (await asked.answer) asked.lifeMs = YES_MS;
  } catch {
    asked.lifeMs = 0;
  }
  return asked.answer;
}
