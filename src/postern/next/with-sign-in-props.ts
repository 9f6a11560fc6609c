import type { GetServerSideProps } from 'next';
import type { Auth } from '../auth/create-auth.ts';
import { readSignInPage, type SignInProps } from '../auth/sign-in-page.ts';
import { NO_STORE } from '../http/no-store.ts';

/** Makes the `getServerSideProps` of a sign-in page, whose props go to `SignInForm`. Someone signed in is sent on. */
export function withSignInProps(auth: Auth, defaults: { returnTo?: string } = {}): GetServerSideProps<SignInProps> {
  return async ({ req, res, query }) => {
    res.setHeader('cache-control', NO_STORE);
    const page = await readSignInPage(auth['~core'](), req, { ...defaults, ...query });
    return 'redirect' in page ? { redirect: { destination: page.redirect, permanent: false } } : page;
  };
}
