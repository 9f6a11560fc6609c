const isDevelopment = process.env.NODE_ENV === 'development';

// For every response. On pages, the proxy replaces this policy with a full one.
const SECURITY_HEADERS = [
  { key: 'Content-Security-Policy', value: "frame-ancestors 'none'" },
  { key: 'X-Content-Type-Options', value: 'nosniff' },
  { key: 'Referrer-Policy', value: 'strict-origin-when-cross-origin' },
];

// `next dev` sends one of its own scripts as JSON, which `nosniff` would block.
const EVERY_PATH = isDevelopment ? '/:path((?!_next/static/development/).*)' : '/:path*';

// `next dev` would compile these once each for start-up, the proxy, pages and routes, used or not. Node loads them on demand.
const LEFT_TO_NODE_IN_DEVELOPMENT = [
  '@magic-sdk/admin',
  '@simplewebauthn/server',
  '@zxcvbn-ts/core',
  '@zxcvbn-ts/language-common',
  'bowser',
  'drizzle-orm',
  'nodemailer',
  'oauth4webapi',
  'otpauth',
  'viem',
  'zod',
];

/** @type {import('next').NextConfig} */
const config = {
  // PGlite loads its WebAssembly from files beside its source, which a bundle would leave behind.
  serverExternalPackages: ['@electric-sql/pglite', ...(isDevelopment ? LEFT_TO_NODE_IN_DEVELOPMENT : [])],
  poweredByHeader: false,
  headers: async () => [{ source: EVERY_PATH, headers: SECURITY_HEADERS }],
  agentRules: false,
  experimental: {
    agentUpgrade: false,
    // Turns on `forbidden()`, with which `requireUser` answers a missing role.
    authInterrupts: true,
    // The shared runtime starts from an inline script, which the policy blocks on static pages.
    turbopackSharedRuntime: false,
  },
};

export default config;
