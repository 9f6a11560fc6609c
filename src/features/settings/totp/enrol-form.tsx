import { type ReactNode, useState } from 'react';
import { Button } from '@/ui/button';
import { drawQrCode } from '@/ui/draw-qr-code';
import { onEscape } from '@/ui/on-escape';
import { QrCode } from '@/ui/qr-code';
import { Actions } from '@/ui/rows';
import { TextField } from '@/ui/text-field';
import { useChangeForm } from '../use-change-form';
import { confirmEnrolment, type Enrolment } from './api';
import styles from './totp.module.css';

interface EnrolFormProps {
  enrolment: Enrolment;
  onConfirmed(recoveryCodes: string[]): void;
  onCancel(): void;
}

export function EnrolForm({ enrolment, onConfirmed, onCancel }: EnrolFormProps): ReactNode {
  const [code, setCode] = useState('');
  const { submit, pending, refusal } = useChangeForm(async () => {
    const { recoveryCodes } = await confirmEnrolment({ body: { code } });
    onConfirmed(recoveryCodes);
  });

  return (
    <div className={styles.enrol}>
      <QrCode drawing={drawQrCode(enrolment.uri, 'L')} label="QR code for your authenticator app" />
      <form onSubmit={submit} onKeyDown={onEscape(onCancel)} className={styles.stack}>
        <p>Scan the QR code with your authenticator app, or type this key into it:</p>
        <code className={styles.secret}>{enrolment.secret.match(/.{1,4}/g)?.join(' ')}</code>
        <TextField
          label="Code from the app"
          inputMode="numeric"
          autoComplete="one-time-code"
          autoFocus
          required
          value={code}
          onChange={(event) => setCode(event.target.value)}
          error={refusal}
        />
        <Actions>
          <Button type="submit" variant="primary" pending={pending}>
            Turn on
          </Button>
          <Button onClick={onCancel}>Cancel</Button>
        </Actions>
      </form>
    </div>
  );
}
