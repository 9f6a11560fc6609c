export interface BoundedCache<Value> {
  get(key: string): Value | undefined;
  set(key: string, value: Value): void;
}

/** A slice of a header keeps the whole header in memory. This copy of it does not. */
export function detached(text: string): string {
  return JSON.parse(JSON.stringify(text));
}

/**
 * Holds at most `capacity` in weight, in two generations: when the young one is half of that, the old one is dropped
 * whole. A hit costs one map lookup and no bookkeeping, which a strict least-recently-used list cannot offer.
 */
export function boundedCache<Value>(capacity: number, weigh: (value: Value) => number = () => 1): BoundedCache<Value> {
  let young = new Map<string, Value>();
  let old = new Map<string, Value>();
  let weight = 0;

  return {
    get: (key) => young.get(key) ?? old.get(key),
    set(key, value) {
      weight += weigh(value);
      if (weight > capacity / 2) {
        old = young;
        young = new Map();
        weight = weigh(value);
      }
      young.set(detached(key), value);
    },
  };
}
