import { type ReactNode, type SubmitEvent, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { Alert } from '@/ui/alert';
import { Button } from '@/ui/button';
import { onEscape } from '@/ui/on-escape';
import { TextField } from '@/ui/text-field';
import { useDraft } from '@/ui/use-draft';
import type { Todo } from './api';
import styles from './todos.module.css';
import type { ShownTodo } from './use-todos';

interface TodoRowProps {
  todo: ShownTodo;
  failure: string | undefined;
  /** Resolves to whether the server took the change. */
  onChange(changes: Partial<Omit<Todo, 'id'>>): Promise<boolean>;
  onDelete(): void;
}

export function TodoRow({ todo, failure, onChange, onDelete }: TodoRowProps): ReactNode {
  const [draft, setDraft] = useDraft(`todo:${todo.id}`);
  const [mode, setMode] = useState<'editing' | 'saving'>();
  const editButton = useRef<HTMLButtonElement>(null);
  const isEditing = mode === 'editing' || (mode === undefined && draft !== '');

  function edit(text: string): void {
    setDraft(text);
    setMode('editing');
  }

  function cancel(): void {
    flushSync(() => {
      setDraft('');
      setMode(undefined);
    });
    editButton.current?.focus();
  }

  async function rename(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    flushSync(() => setMode('saving'));
    editButton.current?.focus();

    const isSaved = await onChange({ title: draft });
    if (isSaved) setDraft('');
    setMode(isSaved ? undefined : 'editing');
  }

  if (isEditing) {
    return (
      <li className={styles.row}>
        <form onSubmit={rename} onKeyDown={onEscape(cancel)} className={styles.form}>
          <TextField
            label="Title"
            hideLabel
            autoComplete="off"
            autoFocus
            required
            value={draft}
            error={failure}
            onChange={({ target }) => edit(target.value)}
          />
          <Button type="submit">Save</Button>
          <Button onClick={cancel}>Cancel</Button>
        </form>
      </li>
    );
  }

  return (
    <li className={styles.row} aria-busy={todo.unsaved}>
      <label className={styles.title}>
        <input
          type="checkbox"
          checked={todo.done}
          disabled={todo.unsaved}
          onChange={({ target }) => onChange({ done: target.checked })}
        />
        <span dir="auto">{todo.title}</span>
      </label>
      <button
        ref={editButton}
        type="button"
        className={styles.quiet}
        aria-label={`Edit ${todo.title}`}
        disabled={todo.unsaved}
        onClick={() => mode !== 'saving' && edit(todo.title)}
      >
        Edit
      </button>
      <button
        type="button"
        className={styles.quiet}
        aria-label={`Delete ${todo.title}`}
        disabled={todo.unsaved}
        onClick={onDelete}
      >
        Delete
      </button>
      {failure && <Alert>{failure}</Alert>}
    </li>
  );
}
