import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { Button } from '@/ui/button';
import { onEscape } from '@/ui/on-escape';
import { Actions } from '@/ui/rows';
import { TextField } from '@/ui/text-field';
import { useChangeForm } from '../use-change-form';
import styles from './passkeys.module.css';

interface NameFormProps {
  name: string;
  submitLabel: string;
  /** On one line, as high as the row that it replaces. */
  inline?: boolean;
  save(name: string): Promise<void>;
  /** Called once the name is saved, and on cancelling. */
  onClose(): void;
}

export function NameForm({ name, submitLabel, inline, save, onClose }: NameFormProps): ReactNode {
  const router = useRouter();
  const [typed, setTyped] = useState(name);
  const { submit, pending, refusal } = useChangeForm(async () => {
    await save(typed.trim());
    onClose();
    router.refresh();
  });

  function cancel(): void {
    if (!pending) onClose();
  }

  return (
    <form className={inline ? styles.inline : styles.stack} onSubmit={submit} onKeyDown={onEscape(cancel)}>
      <TextField
        label="Passkey name"
        hideLabel={inline}
        autoComplete="off"
        autoFocus
        required
        pattern=".*\S.*"
        maxLength={60}
        value={typed}
        error={refusal}
        onFocus={(event) => event.target.select()}
        onChange={(event) => setTyped(event.target.value)}
      />
      <Actions>
        <Button type="submit" variant="primary" pending={pending}>
          {submitLabel}
        </Button>
        <Button aria-disabled={pending || undefined} onClick={cancel}>
          Cancel
        </Button>
      </Actions>
    </form>
  );
}
