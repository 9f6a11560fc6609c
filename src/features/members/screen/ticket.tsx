import type { ReactNode } from 'react';
import useSWR from 'swr';
import { useExplain } from '@/features/sign-in/use-explain';
import { Alert } from '@/ui/alert';
import { QrCode } from '@/ui/qr-code';
import { Loading } from '@/ui/spinner';
import { getAdmission, issueTicket } from './api';
import styles from './members.module.css';
import { Outcome } from './outcome';

/** A third of a code's life, so whoever scans it has 40 seconds or more to confirm. */
const RENEW_MS = 20_000;
const WATCH_MS = 2000;

function LiveCode({ tokenId }: { tokenId?: string }): ReactNode {
  const explain = useExplain();
  // Offline too: a failure then takes the place of a code that is about to stop working.
  const { data, error } = useSWR(['ticket', tokenId], () => issueTicket({ body: { tokenId } }), {
    refreshInterval: RENEW_MS,
    refreshWhenOffline: true,
  });
  if (error) return <Alert>{explain(error)}</Alert>;
  if (!data) return <Loading>Making your ticket…</Loading>;

  return (
    <figure className={styles.ticket}>
      <QrCode drawing={data.qrCode} label="Ticket QR code" />
      <figcaption>
        {tokenId && <strong>Token #{tokenId}</strong>}
        The code is good for a minute and renews itself, so keep this page open.
      </figcaption>
    </figure>
  );
}

/** A code until the ticket has been used, and from then on who used it. */
export function Ticket({ tokenId }: { tokenId?: string }): ReactNode {
  const explain = useExplain();
  const { data, error } = useSWR(...getAdmission.swr({ query: { tokenId } }), { refreshInterval: WATCH_MS });

  if (data?.admission?.isOwn) return <Outcome title="You have been admitted">Enjoy the event.</Outcome>;
  if (data?.admission) return <Alert>Another holder has already used token #{tokenId} for this event.</Alert>;
  if (data) return <LiveCode tokenId={tokenId} />;
  return error ? <Alert>{explain(error)}</Alert> : <Loading>Making your ticket…</Loading>;
}
