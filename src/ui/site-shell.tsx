'use client';

import Link from 'next/link';
import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { keepFocus } from './keep-focus';
import { Logo } from './logo';
import styles from './site-shell.module.css';

export interface NavLink {
  href: string;
  label: string;
}

interface SiteShellProps {
  links: readonly NavLink[];
  footerLinks: readonly NavLink[];
  account: ReactNode;
  /** Small controls for the footer's corner. */
  preferences?: ReactNode;
  children: ReactNode;
}

function Links({ links }: { links: readonly NavLink[] }): ReactNode {
  const pathname = usePathname();
  return links.map(({ href, label }) => (
    // A prefetched page would outlive the session that it was made for.
    <Link key={href} href={href} prefetch={false} aria-current={href === pathname ? 'page' : undefined}>
      {label}
    </Link>
  ));
}

/** The header, column and footer that ordinary pages share, in both routers. */
export function SiteShell({ links, footerLinks, account, preferences, children }: SiteShellProps): ReactNode {
  return (
    <div className={styles.page}>
      <a href="#content" className={styles.skip}>
        Skip to content
      </a>
      <header className={styles.header}>
        <div className={styles.bar}>
          <Logo />
          <nav aria-label="Main" className={styles.links}>
            <Links links={links} />
          </nav>
          <div className={styles.account}>{account}</div>
        </div>
      </header>
      <main ref={keepFocus} id="content" className={styles.content}>
        {children}
      </main>
      <footer className={styles.footer}>
        <nav aria-label="Examples" className={styles.examples}>
          <Links links={footerLinks} />
        </nav>
        {preferences}
      </footer>
    </div>
  );
}
