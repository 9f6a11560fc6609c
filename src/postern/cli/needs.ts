import type { PartName } from '../sandbox/part.ts';

export const METHOD_NAMES = ['email', 'oauth', 'magic', 'wallet', 'passkey', 'password', 'totp'] as const;

export type MethodName = (typeof METHOD_NAMES)[number];

interface MethodNeeds {
  summary: string;
  packages: readonly string[];
  /** The part of the sandbox that stands in for its outside service. */
  part?: PartName;
  /** For a method that makes no accounts: those of which it needs one beside it. */
  needsOneOf?: readonly MethodName[];
  /** What `init` leaves to the developer. */
  toDo?: string;
}

/** Drizzle, and both drivers: an app is developed on the embedded database, and deployed on a server. */
export const DATABASE_PACKAGES: readonly string[] = ['drizzle-orm', 'pg', '@electric-sql/pglite'];

const MAKE_ACCOUNTS: readonly MethodName[] = ['email', 'oauth', 'magic', 'wallet'];

/** A method's name is also that of its entry point and of the function in it. Its first package marks it as in use. */
export const METHODS: Record<MethodName, MethodNeeds> = {
  email: { summary: 'a link or code that your app mails', packages: ['nodemailer'], part: 'mail' },
  oauth: {
    summary: 'Google, GitHub, Microsoft, Apple or any OpenID provider',
    packages: ['oauth4webapi'],
    part: 'openid',
  },
  magic: {
    summary: "a link, code or provider through Magic's service",
    packages: ['@magic-sdk/admin', 'magic-sdk', '@magic-ext/oauth2'],
    part: 'magic',
  },
  wallet: { summary: 'an Ethereum wallet, and pages for those who hold a token', packages: ['viem'], part: 'chain' },
  passkey: {
    summary: 'passkeys, added after a first sign-in',
    packages: ['@simplewebauthn/server', '@simplewebauthn/browser'],
    needsOneOf: MAKE_ACCOUNTS,
    toDo: 'Users need a screen for adding a passkey: call addPasskey of postern/passkey/client.',
  },
  password: {
    summary: 'passwords, with PASSWORDS=true; needs email',
    packages: ['@zxcvbn-ts/core', '@zxcvbn-ts/language-common'],
    needsOneOf: ['email'],
    toDo: 'Passwords stay off until you set PASSWORDS=true.',
  },
  totp: {
    summary: 'an authenticator app as a second factor',
    packages: ['otpauth'],
    needsOneOf: MAKE_ACCOUNTS,
    toDo: 'Users need a screen for adding an authenticator app: POST to /api/auth/totp, then to /api/auth/totp/confirm.',
  },
};

export const SANDBOX_PACKAGES: Record<PartName, readonly string[]> = {
  mail: ['smtp-server', 'mailparser'],
  openid: ['oidc-provider'],
  magic: ['ethers', 'nodemailer', 'smtp-server', 'mailparser'],
  chain: ['@foundry-rs/anvil'],
};
