import type { MethodSettings } from 'postern';

const MAGIC_FRAME = 'https://auth.magic.link';
const LOOPBACK_HOST = /^((.+\.)?localhost|127(\.\d{1,3}){3}|\[::1\])$/;

export interface PolicyOptions {
  appUrl: URL;
  methods: MethodSettings;
  /** Absent for a page that was built ahead of time. */
  nonce?: string;
  development: boolean;
}

/**
 * Browsers hold each redirect after a form to `form-action`. Discovery can name any origin, and a provider can pass the
 * browser on to another, so no list of origins would do.
 */
function formTargets({ appUrl, methods }: PolicyOptions): string[] {
  if (!methods.oauth) return [];
  return LOOPBACK_HOST.test(appUrl.hostname) ? ['https:', 'http:'] : ['https:'];
}

export function contentSecurityPolicy(options: PolicyOptions): string {
  const { methods, nonce, development } = options;
  const nonces = nonce ? [`'nonce-${nonce}'`] : [];

  const directives = {
    'default-src': ["'self'"],
    // No 'strict-dynamic': the static 500 page can answer any address, and its scripts carry no nonce.
    // In development React rebuilds server stacks with eval, and Next's overlay injects styles.
    'script-src': ["'self'", ...nonces, ...(development ? ["'unsafe-eval'"] : [])],
    'style-src': ["'self'", ...(development ? ["'unsafe-inline'"] : nonces)],
    // A user's picture may be at their provider.
    'img-src': ["'self'", 'data:', 'blob:', 'https:'],
    'frame-src': [methods.magic ? new URL(methods.magic.endpoint ?? MAGIC_FRAME).origin : "'none'"],
    'form-action': ["'self'", ...formTargets(options)],
    'frame-ancestors': ["'none'"],
    'object-src': ["'none'"],
    'base-uri': ["'none'"],
  };

  return Object.entries(directives)
    .map(([name, sources]) => `${name} ${sources.join(' ')}`)
    .join('; ');
}
