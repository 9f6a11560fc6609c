import { sealData, unsealData } from 'iron-session';
import { hmac } from '../runtime/crypto.ts';
import { env, settingsError } from '../runtime/env.ts';

/** Secrets by number, as iron-session takes them. The highest number seals, and all of them open. */
export type Keys = Readonly<Record<string, string>>;

const MIN_LENGTH = 32;
const SAMPLE = /at.least.32|32.char|(change|replace).?(me|this)|your.secret/i;
const ADVICE = 'Make one with: openssl rand -base64 32';

/** Reads a plain secret, which is key 1, or a list such as `2:new,1:old`. */
export function readKeys(value: string | undefined = env('SESSION_SECRET')): Keys {
  if (!value) throw settingsError(`SESSION_SECRET is missing. ${ADVICE}`);

  const numbered = /^\d{1,6}\s*:/.test(value) ? value.split(/,(?=\s*\d{1,6}\s*:)/) : [`1:${value}`];
  const keys: Record<string, string> = {};
  for (const entry of numbered) {
    const id = Number.parseInt(entry, 10);
    const secret = entry.slice(entry.indexOf(':') + 1).trim();

    if (id in keys) throw settingsError(`SESSION_SECRET has two keys numbered ${id}. Give each its own number.`);
    if (secret.length < MIN_LENGTH) {
      throw settingsError(`SESSION_SECRET is too short: key ${id} needs ${MIN_LENGTH} characters or more. ${ADVICE}`);
    }
    if (SAMPLE.test(secret)) throw settingsError(`SESSION_SECRET is a sample value that anyone can read. ${ADVICE}`);
    keys[id] = secret;
  }
  return keys;
}

/** Whether a seal was made with the key that seals today. */
export function hasNewestKey(keys: Keys, seal: string): boolean {
  return seal.startsWith(`Fe26.2*${Object.keys(keys).at(-1)}*`);
}

/** Keys that serve one purpose, so that nothing made for it can pass for another kind of value. */
export interface PurposeKeys {
  /** With `lifeMs`, the seal stops opening about a minute after that time. */
  seal(data: object, lifeMs?: number): Promise<string>;
  /** Gives `{}` for a seal that does not open. */
  open(seal: string): Promise<unknown>;
  /** The keyed hash to store. */
  hash(text: string): Promise<string>;
  /** The keyed hashes to look for: one for each key, newest first. */
  hashes(text: string): Promise<string[]>;
}

export function keysFor(keys: Keys, purpose: string): PurposeKeys {
  const derive = (secret: string, use: string): Promise<string> => hmac(secret, `postern:${use}:${purpose}`);
  const newestFirst = Object.values(keys).reverse();
  const hashWith = async (secret: string, text: string): Promise<string> => hmac(await derive(secret, 'hash'), text);

  let passwords: Promise<Keys> | undefined;
  function password(): Promise<Keys> {
    passwords ??= Promise.all(
      Object.entries(keys).map(async ([id, secret]) => [id, await derive(secret, 'seal')]),
    ).then(Object.fromEntries);
    return passwords;
  }

  return {
    seal: async (data, lifeMs = 0) => sealData(data, { password: await password(), ttl: Math.ceil(lifeMs / 1000) }),
    open: async (seal) => unsealData(seal, { password: await password() }),
    hash: (text) => hashWith(newestFirst[0] ?? '', text),
    hashes: (text) => Promise.all(newestFirst.map((secret) => hashWith(secret, text))),
  };
}
