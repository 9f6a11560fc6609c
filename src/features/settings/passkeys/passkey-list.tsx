'use client';

import type { Identity } from 'postern';
import { addPasskey } from 'postern/passkey/client';
import { type ReactNode, useState } from 'react';
import { Button } from '@/ui/button';
import { Actions, Rows } from '@/ui/rows';
import { removeIdentity } from '../actions';
import { OtherSessionsOffer } from '../other-sessions-offer';
import { NameForm } from './name-form';
import { PasskeyRow } from './passkey-row';

interface PasskeyListProps {
  passkeys: Identity[];
  /** False when the account has one way in. */
  removable: boolean;
}

export function PasskeyList({ passkeys, removable }: PasskeyListProps): ReactNode {
  const [isAdding, setIsAdding] = useState(false);
  const [news, setNews] = useState<string>();

  async function add(name: string): Promise<void> {
    setNews(undefined);
    await addPasskey({ name });
    setNews(`${name} was added.`);
  }

  async function remove({ id, label }: Identity): Promise<string | null> {
    const refusal = await removeIdentity(id);
    if (!refusal) setNews(`${label} was removed.`);
    return refusal;
  }

  return (
    <>
      {passkeys.length === 0 ? (
        <p>You have no passkeys yet.</p>
      ) : (
        <Rows label="Passkeys">
          {passkeys.map((passkey) => (
            <PasskeyRow key={passkey.id} passkey={passkey} remove={removable ? () => remove(passkey) : undefined} />
          ))}
        </Rows>
      )}
      <Actions>
        {isAdding ? (
          <NameForm name="My passkey" submitLabel="Create passkey" save={add} onClose={() => setIsAdding(false)} />
        ) : (
          <Button onClick={() => setIsAdding(true)}>Add a passkey</Button>
        )}
      </Actions>
      {news && <OtherSessionsOffer key={news} news={news} onDecline={() => setNews(undefined)} />}
    </>
  );
}
