import { type RequestLike, readCookie } from '../http/cookies.ts';
import { hasNewestKey } from '../http/keys.ts';
import { boundedCache, detached } from '../runtime/bounded-cache.ts';
import { shared } from '../runtime/shared.ts';
import { type Copy, toCopy } from './copy.ts';
import { openSnapshot } from './seal.ts';
import type { SessionSettings } from './settings.ts';

/** In characters of seal: room for 13,000 to 26,000 usual cookies. */
const CACHE_SIZE = 16_000_000;

/** Opens a request's session cookie. A cookie seen before gives no promise to wait for. Nothing else is checked. */
export type Opener = (request: RequestLike) => Copy | null | Promise<Copy | null>;

/** The end of a seal's signature, which is quicker to look up than the whole. It proves nothing: the seals must match. */
function labelOf(seal: string): string {
  return seal.slice(-12);
}

export function createOpener({ name, keys, lifetime }: SessionSettings): Opener {
  const opened = shared(`opened:${JSON.stringify([keys, lifetime])}`, () =>
    boundedCache<{ seal: string; copy: Copy }>(CACHE_SIZE, ({ seal }) => seal.length),
  );

  async function open(seal: string): Promise<Copy | null> {
    const snapshot = await openSnapshot(seal, keys);
    // Only what opens is remembered, so forged cookies cannot push real ones out.
    if (!snapshot) return null;

    const copy = toCopy(snapshot, lifetime, { renew: !hasNewestKey(keys, seal) });
    opened.set(labelOf(seal), { seal: detached(seal), copy });
    return copy;
  }

  return (request) => {
    const value = readCookie(request, name);
    if (!value) return null;

    // iron-session ignores all from the `~` on, so one cookie has endless spellings. They share one entry.
    const marker = value.indexOf('~');
    const seal = marker === -1 ? value : value.slice(0, marker);
    const known = opened.get(labelOf(seal));
    return known?.seal === seal ? known.copy : open(seal);
  };
}
