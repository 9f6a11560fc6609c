import { type ReactNode, type SubmitEvent, useRef, useState } from 'react';
import { useExplain } from '@/features/sign-in/use-explain';
import { Button } from '@/ui/button';
import { TextField } from '@/ui/text-field';
import { useDraft } from '@/ui/use-draft';
import styles from './todos.module.css';

export function NewTodoForm({ onAdd }: { onAdd(title: string): Promise<void> }): ReactNode {
  const explain = useExplain();
  const [draft, setDraft] = useDraft('todo');
  // The draft is only hidden until the server has it, since the page may leave for sign-in meanwhile.
  const [isSent, setSent] = useState(false);
  const [failure, setFailure] = useState<string>();
  const edits = useRef(0);
  const title = isSent ? '' : draft;

  function edit(text: string): void {
    edits.current += 1;
    setDraft(text);
    setSent(false);
  }

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (title.trim() === '') return setFailure('Write something first.');

    const editsWhenSent = edits.current;
    setFailure(undefined);
    setSent(true);
    try {
      await onAdd(title);
      if (edits.current === editsWhenSent) edit('');
    } catch (error) {
      const isRestored = edits.current === editsWhenSent;
      if (isRestored) setSent(false);
      setFailure(`${isRestored ? 'This' : `“${title}”`} was not added. ${explain(error)}`);
    }
  }

  return (
    <form onSubmit={submit} className={styles.form}>
      <TextField
        label="New todo"
        hideLabel
        placeholder="What needs doing?"
        autoComplete="off"
        value={title}
        error={failure}
        onChange={({ target }) => edit(target.value)}
      />
      <Button type="submit" variant="primary">
        Add
      </Button>
    </form>
  );
}
