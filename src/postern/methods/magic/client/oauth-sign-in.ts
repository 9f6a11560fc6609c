import type { OAuthProvider } from '@magic-ext/oauth2';
import { failure } from '../../../react/auth-request.ts';
import type { Attempt, Outcome } from '../../../react/sign-in/method.ts';
import { askFrame, connectSignedOut } from './connection.ts';
import { writeNote } from './notes.ts';
import { rethrowSdkError } from './sdk-errors.ts';
import type { MagicSettings } from './settings.ts';

export const PROVIDER_NAMES: Readonly<Record<OAuthProvider, string>> = {
  apple: 'Apple',
  bitbucket: 'Bitbucket',
  discord: 'Discord',
  facebook: 'Facebook',
  github: 'GitHub',
  gitlab: 'GitLab',
  google: 'Google',
  linkedin: 'LinkedIn',
  microsoft: 'Microsoft',
  steam: 'Steam',
  twitch: 'Twitch',
  twitter: 'X',
};

export function isProvider(id: string): id is OAuthProvider {
  return Object.hasOwn(PROVIDER_NAMES, id);
}

interface OAuthSignIn {
  provider: OAuthProvider;
  redirectURI: string;
  settings: MagicSettings;
}

/** Leaves for the provider. The SDK keeps the PKCE verifier in the app's own storage for the callback page. */
export async function signInByOAuth({ settings, ...request }: OAuthSignIn, attempt: Attempt): Promise<Outcome> {
  const { oauth } = await connectSignedOut(settings);
  attempt.signal.throwIfAborted();
  if (!oauth) throw failure('method_unreachable');

  writeNote('return-to', attempt.returnTo);
  writeNote('intent', attempt.intent);
  const url = await askFrame(oauth.loginWithRedirect(request)).catch(rethrowSdkError);
  // Magic chooses whether the SDK navigates by itself or hands back the URL.
  if (url) location.assign(url);
  return null;
}
