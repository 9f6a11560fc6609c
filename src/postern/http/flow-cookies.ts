import { parseCookie } from 'cookie';
import { z } from 'zod';
import type { Clock } from '../runtime/time.ts';
import type { AppUrl } from './app-url.ts';
import { cookieName, type RequestLike, readHeader, setCookie } from './cookies.ts';
import { type Keys, keysFor } from './keys.ts';

// Servers refuse a request whose headers pass 8 to 16 KB, which would lock the browser out.
const MAX_FLOWS = 6;
const MAX_BYTES = 6000;

export interface Flow<Value> {
  id: string;
  value: Value;
}

export interface FlowKind<Value> {
  /** Names the cookies, and the key that seals them. */
  purpose: string;
  schema: z.ZodType<Value>;
  lifeMs: number;
}

/** What ties an attempt to the browser that began it. Each attempt has its own cookie, so tabs do not undo each other. */
export interface FlowCookies<Value> {
  /** The request's attempts that have not expired, newest first. */
  list(request: RequestLike): Promise<Flow<Value>[]>;
  /** One of them, by its id. */
  find(request: RequestLike, id: string | null): Promise<Flow<Value> | undefined>;
  /** `Set-Cookie` values that keep a new attempt, and drop the oldest so that they do not pile up. */
  add(request: RequestLike, flow: Flow<Value>): Promise<string[]>;
  /** The `Set-Cookie` value that ends an attempt. */
  remove(id: string): string;
}

export function flowCookies<Value>(
  { app, keys, clock }: { app: AppUrl; keys: Keys; clock: Clock },
  { purpose, schema, lifeMs }: FlowKind<Value>,
): FlowCookies<Value> {
  const prefix = cookieName(app, `postern.${purpose}.`);
  const sealer = keysFor(keys, `flow:${purpose}`);
  const Sealed = z.object({ id: z.string(), value: schema, startedAt: z.number() });
  const remove = (id: string): string => setCookie(app, { name: prefix + id, value: '', maxAge: 0 });

  function sealsOf(request: RequestLike): { id: string; seal: string }[] {
    return Object.entries(parseCookie(readHeader(request, 'cookie')))
      .filter(([name]) => name.startsWith(prefix) && /^[\w.-]{1,200}$/.test(name))
      .map(([name, seal = '']) => ({ id: name.slice(prefix.length), seal }));
  }

  async function openAll(request: RequestLike): Promise<(Flow<Value> & { startedAt: number; size: number })[]> {
    const flows = [];
    for (const { id, seal } of sealsOf(request).reverse()) {
      const flow = Sealed.safeParse(await sealer.open(seal)).data;
      if (flow?.id === id && clock() < flow.startedAt + lifeMs) flows.push({ ...flow, size: seal.length });
    }
    return flows.sort((a, b) => b.startedAt - a.startedAt);
  }

  return {
    list: openAll,
    find: async (request, id) => (await openAll(request)).find((flow) => flow.id === id),
    remove,

    async add(request, { id, value }) {
      const seal = await sealer.seal({ id, value, startedAt: clock() }, lifeMs);
      const kept = new Set([id]);
      let bytes = seal.length;
      for (const flow of await openAll(request)) {
        bytes += flow.size;
        if (kept.size < MAX_FLOWS && bytes <= MAX_BYTES) kept.add(flow.id);
      }

      const dropped = sealsOf(request).filter((cookie) => !kept.has(cookie.id));
      const added = setCookie(app, { name: prefix + id, value: seal, maxAge: Math.ceil(lifeMs / 1000) });
      return [added, ...dropped.map((cookie) => remove(cookie.id))];
    },
  };
}
