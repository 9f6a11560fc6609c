import type { PartName } from '../sandbox/part.ts';

export const METHOD_NAMES = ['email', 'oauth', 'magic', 'wallet', 'passkey', 'password', 'totp'] as const;

export type MethodName = (typeof METHOD_NAMES)[number];

interface MethodNeeds {
  summary: string;
  packages: readonly string[];
  /** The part of the sandbox that stands in for its outside service. */
  part?: PartName;
}

/** Drizzle, and both drivers: an app is developed on the embedded database, and deployed on a server. */
export const DATABASE_PACKAGES: readonly string[] = ['drizzle-orm', 'pg', '@electric-sql/pglite'];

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
  },
  password: {
    summary: 'passwords, with PASSWORDS=true; needs email',
    packages: ['@zxcvbn-ts/core', '@zxcvbn-ts/language-common'],
  },
  totp: { summary: 'an authenticator app as a second factor', packages: ['otpauth'] },
};

export const SANDBOX_PACKAGES: Record<PartName, readonly string[]> = {
  mail: ['smtp-server', 'mailparser'],
  openid: ['oidc-provider'],
  magic: ['ethers', 'nodemailer', 'smtp-server', 'mailparser'],
  chain: ['@foundry-rs/anvil'],
};
