import type { Identity } from 'postern';
import { renamePasskey } from 'postern/passkey/client';
import { type ReactNode, useState } from 'react';
import { Button } from '@/ui/button';
import { ConfirmButton } from '@/ui/confirm-button';
import { FormRow, Row } from '@/ui/rows';
import { TimeAgo } from '@/ui/time-ago';
import { NameForm } from './name-form';

interface PasskeyRowProps {
  passkey: Identity;
  /** Resolves to why it was refused, or to null. Left out for the account's last way in. */
  remove?(): Promise<string | null>;
}

export function PasskeyRow({ passkey: { id, label, createdAt }, remove }: PasskeyRowProps): ReactNode {
  const [form, setForm] = useState<'unopened' | 'open' | 'closed'>('unopened');

  if (form === 'open') {
    return (
      <FormRow>
        <NameForm
          inline
          name={label}
          submitLabel="Save name"
          save={(name) => renamePasskey({ id, name })}
          onClose={() => setForm('closed')}
        />
      </FormRow>
    );
  }

  const detail = (
    <>
      Added <TimeAgo time={createdAt} />
    </>
  );
  return (
    <Row title={label} detail={detail}>
      <Button autoFocus={form === 'closed'} onClick={() => setForm('open')}>
        Rename
      </Button>
      {remove && (
        <ConfirmButton
          action={remove}
          label="Remove"
          question={`Remove ${label}?`}
          consequence="It will no longer open your account. Delete it from your device as well."
        />
      )}
    </Row>
  );
}
