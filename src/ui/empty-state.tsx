import type { ReactNode } from 'react';
import styles from './empty-state.module.css';

/** Stands where a list would be. */
export function EmptyState({ children }: { children: ReactNode }): ReactNode {
  return <p className={styles.empty}>{children}</p>;
}
