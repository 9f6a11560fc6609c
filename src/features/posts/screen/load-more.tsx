import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import { Alert } from '@/ui/alert';
import { Button } from '@/ui/button';
import { reasonFor } from './failure';
import styles from './feed.module.css';

interface LoadMoreProps {
  label: string;
  /** Also loads when the button comes near the screen. */
  onScroll: boolean;
  load(): Promise<void>;
}

export function LoadMore({ label, onScroll, load }: LoadMoreProps): ReactNode {
  const [loading, setLoading] = useState(false);
  const [failure, setFailure] = useState<string | null>(null);
  const end = useRef<HTMLDivElement>(null);

  async function run(): Promise<void> {
    if (loading) return;
    setFailure(null);
    setLoading(true);
    await load().catch((error: unknown) => setFailure(reasonFor(error)));
    setLoading(false);
  }

  const onNear = useEffectEvent(run);
  const watching = onScroll && !loading && failure === null;

  useEffect(() => {
    if (!watching || !end.current) return;
    const observer = new IntersectionObserver(
      (entries) => entries.some(({ isIntersecting }) => isIntersecting) && onNear(),
      { rootMargin: '400px' },
    );
    observer.observe(end.current);
    return () => observer.disconnect();
  }, [watching]);

  return (
    <div ref={end} className={styles.more}>
      {failure && <Alert>{failure}</Alert>}
      <Button onClick={run} pending={loading}>
        {label}
      </Button>
    </div>
  );
}
