'use client';

import { type ReactNode, type SubmitEvent, useState } from 'react';
import { Button } from '@/ui/button';
import { Card } from '@/ui/card';
import { Actions } from '@/ui/rows';
import { TextField } from '@/ui/text-field';
import styles from './members.module.css';
import { Ticket } from './ticket';

/** For a collection that cannot list an owner's tokens. */
function TokenForm({ onChoose }: { onChoose(tokenId: string): void }): ReactNode {
  const [typed, setTyped] = useState('');

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onChoose(typed.trim());
  }

  return (
    <form onSubmit={submit} className={styles.form}>
      <TextField
        label="Token number"
        inputMode="numeric"
        autoComplete="off"
        required
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
      />
      <Button type="submit">Show ticket</Button>
    </form>
  );
}

function TokenTickets({ tokenIds }: { tokenIds: string[] }): ReactNode {
  const [chosen, setChosen] = useState(tokenIds[0]);
  return (
    <>
      {tokenIds.length === 0 && <TokenForm onChoose={setChosen} />}
      {tokenIds.length > 1 && (
        <Actions>
          {tokenIds.map((tokenId) => (
            <Button
              key={tokenId}
              variant={tokenId === chosen ? 'primary' : 'secondary'}
              aria-pressed={tokenId === chosen}
              onClick={() => setChosen(tokenId)}
            >
              <span className={styles.number}>Token #{tokenId}</span>
            </Button>
          ))}
        </Actions>
      )}
      {chosen && <Ticket tokenId={chosen} />}
    </>
  );
}

interface TicketCardProps {
  event: string;
  /** Null where a ticket names no token. */
  tokenIds: string[] | null;
}

export function TicketCard({ event, tokenIds }: TicketCardProps): ReactNode {
  const rule = tokenIds ? 'Each token admits once.' : 'It admits you once.';
  return (
    <Card title={`Your ticket for ${event}`} description={`Show it at the door. ${rule}`}>
      <noscript>The ticket renews itself, so it needs JavaScript.</noscript>
      {tokenIds ? <TokenTickets tokenIds={tokenIds} /> : <Ticket />}
    </Card>
  );
}
