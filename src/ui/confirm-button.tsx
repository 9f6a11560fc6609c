'use client';

import { type MouseEvent, type ReactNode, useActionState, useId, useRef } from 'react';
import { Alert } from './alert';
import { Button } from './button';
import styles from './confirm-button.module.css';
import rows from './rows.module.css';

interface ConfirmButtonProps {
  /** A server action that resolves to why it was refused, or to null. */
  action(): Promise<string | null>;
  label: string;
  question: string;
  consequence: string;
  /** Shown after a success that changes nothing else on the page. */
  done?: string;
}

/** A button that asks before it runs a server action. The question is a modal dialog, or without scripts a popover. */
export function ConfirmButton({ action, label, question, consequence, done }: ConfirmButtonProps): ReactNode {
  const [refusal, formAction, pending] = useActionState<string | null | undefined>(action, undefined);
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();

  function ask(event: MouseEvent): void {
    event.preventDefault();
    dialog.current?.showModal();
  }

  function close(): void {
    // It is a popover if it was opened before the scripts had loaded.
    if (dialog.current?.open) dialog.current.close();
    else dialog.current?.hidePopover();
  }

  return (
    <form action={formAction} onSubmit={close} className={rows.form}>
      <Button popoverTarget={id} pending={pending} onClick={ask}>
        {label}
      </Button>
      <dialog
        ref={dialog}
        id={id}
        popover="auto"
        closedby="any"
        role="alertdialog"
        aria-labelledby={`${id}-question`}
        aria-describedby={`${id}-consequence`}
        className={styles.dialog}
      >
        <h2 id={`${id}-question`}>{question}</h2>
        <p id={`${id}-consequence`}>{consequence}</p>
        <div className={styles.answers}>
          <Button popoverTarget={id} popoverTargetAction="hide" autoFocus onClick={close}>
            Cancel
          </Button>
          <Button type="submit" variant="danger">
            {label}
          </Button>
        </div>
      </dialog>
      {refusal && !pending && <Alert>{refusal}</Alert>}
      {done && refusal === null && !pending && <p role="status">{done}</p>}
    </form>
  );
}
