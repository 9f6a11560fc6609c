import { posix } from 'node:path';
import { type Choices, type Template, typed } from './template.ts';

export const NEXT_CONFIG: string = `/** @type {import('next').NextConfig} */
const config = {
  // Turns on forbidden(), with which requireUser answers a missing role.
  experimental: { authInterrupts: true },
};

export default config;
`;

/** `@/` leads to `root`, as in an app made by create-next-app. */
export function tsconfig(root: string): string {
  return `{
  "compilerOptions": {
    "target": "ES2022",
    "lib": ["dom", "dom.iterable", "esnext"],
    "module": "esnext",
    "moduleResolution": "bundler",
    "jsx": "react-jsx",
    "types": ["node"],
    "strict": true,
    "noEmit": true,
    "allowJs": true,
    "skipLibCheck": true,
    "incremental": true,
    "esModuleInterop": true,
    "resolveJsonModule": true,
    "isolatedModules": true,
    "plugins": [{ "name": "next" }],
    "paths": { "@/*": ["./${posix.join(root, '*')}"] }
  },
  "include": ["next-env.d.ts", "**/*.ts", "**/*.tsx", ".next/types/**/*.ts", ".next/dev/types/**/*.ts"],
  "exclude": ["node_modules"]
}
`;
}

const HOME: Template = {
  path: 'app/page.tsx',
  route: '/',
  signs: [],
  text: `import { redirect } from 'next/navigation';

export default function HomePage() {
  redirect('/dashboard');
}
`,
};

function layout(choices: Choices): Template {
  return {
    path: 'app/layout.tsx',
    signs: [],
    text: `${typed(choices, "import type { ReactNode } from 'react';\n\n")}export default function RootLayout({ children }${typed(choices, ': { children: ReactNode }')}) {
  return (
    <html lang="en">
      <body style={{ margin: 0 }}>{children}</body>
    </html>
  );
}
`,
  };
}

/** The least that makes a Next.js app. */
export function newAppTemplates(choices: Choices): Template[] {
  return [layout(choices), HOME];
}
