/** Gives the time in milliseconds since 1970. */
export type Clock = () => number;

export const SECOND = 1000;
export const MINUTE: number = 60 * SECOND;
export const DAY: number = 24 * 60 * MINUTE;

/** How long any call to an outside service may take. */
export const OUTSIDE_CALL_MS: number = 5 * SECOND;

/** How far the clocks of the database and the servers may be apart. */
export const CLOCK_SKEW_MS: number = 2 * MINUTE;

/** Stops waiting for work that takes no abort signal. */
export async function withDeadline<Value>(
  work: Promise<Value>,
  ms: number = OUTSIDE_CALL_MS,
  whenLate: () => Error = () => new Error(`No answer within ${ms} ms.`),
): Promise<Value> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(whenLate()), ms);
  });

  try {
    return await Promise.race([work, late]);
  } finally {
    clearTimeout(timer);
  }
}

export function isoTime(ms: number): string {
  return new Date(ms).toISOString();
}

/** Whether less than `ms` has passed since `then`. A clock that was set back makes nothing look recent. */
export function isWithin(ms: number, then: number, now: number): boolean {
  return now >= then && now - then < ms;
}
