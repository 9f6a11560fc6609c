import { useRouter } from 'next/navigation';
import { fetcher } from 'postern/route';
import { type ReactNode, useState } from 'react';
import { ActionButton } from '@/ui/action-button';
import { Button } from '@/ui/button';
import { Actions } from '@/ui/rows';
import styles from './other-sessions-offer.module.css';
import { useChange } from './use-change';

const endOtherSessions = fetcher('DELETE', '/api/auth/sessions');

interface OtherSessionsOfferProps {
  /** What has just changed, as a sentence. */
  news: string;
  autoFocus?: boolean;
  onDecline(): void;
}

/** Follows a change to how the account is opened. */
export function OtherSessionsOffer({ news, autoFocus, onDecline }: OtherSessionsOfferProps): ReactNode {
  const router = useRouter();
  const change = useChange();
  const [ended, setEnded] = useState(false);

  async function end(): Promise<void> {
    await endOtherSessions();
    setEnded(true);
    router.refresh();
  }

  return (
    <div className={styles.offer}>
      <p role="status">
        {ended ? 'Your other devices are signed out.' : `${news} Any other devices of yours are still signed in.`}
      </p>
      {!ended && (
        <Actions>
          <ActionButton action={() => change(end)} autoFocus={autoFocus}>
            Sign out other devices
          </ActionButton>
          <Button onClick={onDecline}>Not now</Button>
        </Actions>
      )}
    </div>
  );
}
