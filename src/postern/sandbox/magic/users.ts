import { createHmac } from 'node:crypto';
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { Wallet } from 'ethers';
import { z } from 'zod';
import { parseJson } from '../parse-json.ts';

/** An address as Magic takes it. */
export const Email: z.ZodType<string> = z
  .string()
  .trim()
  .toLowerCase()
  .max(254)
  .regex(/^[^\s@<>,;:"()]+@[^\s@<>,;:"()]+$/);

/** A number as Magic takes it: E.164. */
export const PhoneNumber: z.ZodType<string> = z.e164();

const Entry = z.object({
  issuer: z.string(),
  email: z.string().nullable(),
  phoneNumber: z.string().nullable().default(null),
  provider: z.string().nullable(),
});

/** Someone whom Magic knows, with the key that it holds for them. */
export interface User {
  issuer: string;
  email: string | null;
  phoneNumber: string | null;
  /** The OAuth provider by which the user was first seen, or null for email. */
  provider: string | null;
  wallet: Wallet;
}

type Contact = Pick<User, 'email' | 'phoneNumber' | 'provider'>;

export interface Users {
  /** The user with this address, made on first sight. */
  enrol(email: string, provider?: string): User;
  enrolPhone(phoneNumber: string): User;
  find(issuer: string): User | undefined;
}

/** Magic's users. Keys are derived from `seed` and the list is kept in `file`, so both survive a restart. */
export function openUsers({ seed, file }: { seed: string; file: string }): Users {
  const entries = new Map<string, z.infer<typeof Entry>>();
  const lines = existsSync(file) ? readFileSync(file, 'utf8').split('\n') : [];
  for (const line of lines) {
    const { data } = Entry.safeParse(parseJson(line));
    if (data) entries.set(data.issuer.toLowerCase(), data);
  }

  function walletFor({ email, phoneNumber, provider }: Contact): Wallet {
    // Google vouches for its addresses, so it shares a user with email. Any other provider has users of its own.
    const realm = provider === null || provider === 'google' ? 'email' : provider;
    const name = phoneNumber ? `sms ${phoneNumber}` : `${realm} ${email}`;
    return new Wallet(`0x${createHmac('sha256', seed).update(`user ${name}`).digest('hex')}`);
  }

  function enrol(contact: Contact): User {
    const wallet = walletFor(contact);
    const issuer = `did:ethr:${wallet.address}`;
    const known = entries.get(issuer.toLowerCase());
    if (known) return { ...known, wallet };

    const entry = { issuer, ...contact };
    appendFileSync(file, `${JSON.stringify(entry)}\n`);
    entries.set(issuer.toLowerCase(), entry);
    return { ...entry, wallet };
  }

  return {
    enrol: (email, provider) => enrol({ email, phoneNumber: null, provider: provider ?? null }),
    enrolPhone: (phoneNumber) => enrol({ email: null, phoneNumber, provider: null }),

    find(issuer) {
      const entry = entries.get(issuer.toLowerCase());
      return entry && { ...entry, wallet: walletFor(entry) };
    },
  };
}
