import { type KeyboardEvent, type ReactNode, type SubmitEvent, useState } from 'react';
import { countCharacters } from '@/features/text/count-characters';
import { Button } from '@/ui/button';
import { onEscape } from '@/ui/on-escape';
import { TextArea } from '@/ui/text-field';
import { MAX_CHARACTERS } from '../entry';
import styles from './feed.module.css';

interface EntryFormProps {
  label: string;
  submitLabel: string;
  placeholder?: string;
  text: string;
  error: string | null;
  sending?: boolean;
  autoFocus?: boolean;
  onChange(text: string): void;
  onSubmit(): void;
  onCancel?(): void;
  /** More buttons, before the one that submits. */
  children?: ReactNode;
}

function submitOnShortcut(event: KeyboardEvent<HTMLTextAreaElement>): void {
  if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  event.currentTarget.form?.requestSubmit();
}

function putCaretAtEnd(field: HTMLTextAreaElement | null): void {
  field?.setSelectionRange(field.value.length, field.value.length);
}

/** The field for a post or a comment, with the count of characters left. */
export function EntryForm(props: EntryFormProps): ReactNode {
  const { label, submitLabel, placeholder, text, error, sending, autoFocus, children } = props;
  const { onChange, onSubmit, onCancel } = props;
  const [fault, setFault] = useState<string | null>(null);
  const left = MAX_CHARACTERS - countCharacters(text);

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    if (sending) return;
    if (text.trim() === '') setFault('Write something first.');
    else if (left < 0) setFault(`Use ${MAX_CHARACTERS} characters at most.`);
    else onSubmit();
  }

  return (
    <form onSubmit={submit} onKeyDown={onCancel && onEscape(onCancel)} className={styles.form}>
      <TextArea
        ref={autoFocus ? putCaretAtEnd : undefined}
        label={label}
        hideLabel
        placeholder={placeholder}
        autoComplete="off"
        autoFocus={autoFocus}
        rows={2}
        value={text}
        readOnly={sending}
        error={fault ?? error}
        onKeyDown={submitOnShortcut}
        onChange={(event) => {
          setFault(null);
          onChange(event.target.value);
        }}
      />
      <div className={styles.formFoot}>
        <span className={styles.count} data-over={left < 0}>
          {left < 0 ? `${-left} too many` : `${left} left`}
        </span>
        {children}
        {onCancel && <Button onClick={onCancel}>Cancel</Button>}
        <Button type="submit" variant="primary" pending={sending}>
          {submitLabel}
        </Button>
      </div>
    </form>
  );
}
