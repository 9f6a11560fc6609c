import { type Choices, type Template, typed } from './template.ts';

const AUTH_ROUTE: Template = {
  path: 'app/api/auth/[...path]/route.ts',
  route: '/api/auth/*',
  signs: ['auth.handlers'],
  text: `import { auth } from '../../../../auth';

export const { GET, POST, DELETE } = auth.handlers;
`,
};

/** The Pages Router needs none, since `withUser` renews the cookie. */
const PROXY: Template = {
  path: 'proxy.ts',
  formerPath: 'middleware.ts',
  signs: ['postern/proxy'],
  text: `import { protect } from 'postern/proxy';
import { auth } from './auth';

// A server component cannot renew the session cookie, so list every signed-in page here, or sessions in use will end.
// Each page must still call requireUser. This file must be named proxy, not middleware.
export const proxy = protect(auth, { paths: ['/dashboard'] });

export const config = { matcher: ['/((?!api/|_next/).*)'] };
`,
};

/** Next accepts this export only with Cache Components on, and then needs it or a Suspense boundary. */
function blocking({ cacheComponents }: Choices): string {
  return cacheComponents ? '\n// All of this page depends on the request.\nexport const instant = false;\n' : '';
}

function login(choices: Choices): Template {
  const props = '\ntype Props = { searchParams: Promise<Record<string, string | string[] | undefined>> };\n';
  return {
    path: 'app/login/page.tsx',
    route: '/login',
    signs: ['SignInProps'],
    text: `import { getSignInProps } from 'postern/next';
import { auth } from '../../auth';
import { Frame } from '../../components/postern/frame';
import { SignInScreen } from '../../components/postern/sign-in-screen';

export const metadata = { title: 'Sign in' };
${blocking(choices)}${typed(choices, props)}
export default async function LoginPage({ searchParams }${typed(choices, ': Props')}) {
  const props = await getSignInProps(auth, await searchParams);
  return (
    <Frame>
      <SignInScreen {...props} />
    </Frame>
  );
}
`,
  };
}

function dashboard(choices: Choices): Template {
  return {
    path: 'app/dashboard/page.tsx',
    route: '/dashboard',
    signs: ['postern/'],
    text: `import { requireUser } from 'postern/next';
import { auth } from '../../auth';
import { Account } from '../../components/postern/account';
import { Frame } from '../../components/postern/frame';

export const metadata = { title: 'Dashboard' };
${blocking(choices)}
export default async function DashboardPage() {
  const user = await requireUser(auth, { returnTo: '/dashboard' });
  return (
    <Frame>
      <Account user={user} />
    </Frame>
  );
}
`,
  };
}

function magicCallback(choices: Choices): Template {
  return {
    path: 'app/login/callback/page.tsx',
    route: '/login/callback',
    signs: ['MagicCallback'],
    text: `import { connection } from 'next/server';
import { MagicCallback } from 'postern/magic/client';
import { auth } from '../../../auth';
import { Frame } from '../../../components/postern/frame';

// The query holds a credential, which no Referer header should carry.
export const metadata = { title: 'Signing in', referrer: 'strict-origin' }${typed(choices, ' as const')};
${blocking(choices)}
export default async function CallbackPage() {
  // Settings are read at run time, so the page must not be built ahead.
  await connection();
  return (
    <Frame>
      <MagicCallback enabled={auth.getMethods()} />
    </Frame>
  );
}
`,
  };
}

export function appRouterTemplates(choices: Choices): Template[] {
  const callback = choices.methods.includes('magic') ? [magicCallback(choices)] : [];
  return [AUTH_ROUTE, PROXY, login(choices), ...callback, dashboard(choices)];
}
