import { type HttpError, isHttpError } from 'postern/route';
import { type ChangeEvent, type ComponentProps, type ReactNode, type SubmitEvent, useState } from 'react';
import { useExplain } from '@/features/sign-in/use-explain';
import { countCharacters } from '@/features/text/count-characters';
import { Alert } from '@/ui/alert';
import { Button, ButtonLink } from '@/ui/button';
import { Card } from '@/ui/card';
import { TextArea, TextField } from '@/ui/text-field';
import { updateProfile } from './api';
import { MAX_BIO_CHARACTERS, USERNAME_RULE } from './limits';
import type { OwnProfile } from './own-profile';
import styles from './profile.module.css';
import { useEdit } from './use-edit';

interface DetailsCardProps {
  saved: OwnProfile;
  onSaved(saved: OwnProfile): Promise<void>;
}

interface Outcome {
  status?: 'saving' | 'saved';
  errors?: HttpError['errors'];
  failure?: string;
}

type Binding = Pick<ComponentProps<typeof TextField>, 'name' | 'value' | 'error' | 'readOnly'> & {
  onChange(event: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>): void;
};

export function DetailsCard({ saved: { user, profile }, onSaved }: DetailsCardProps): ReactNode {
  const explain = useExplain();
  const [{ status, errors, failure }, setOutcome] = useState<Outcome>({});
  const name = useEdit('name', user.name);
  const username = useEdit('username', profile.username);
  const bio = useEdit('bio', profile.bio);
  const edits = { name, username, bio };

  async function save(event: SubmitEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    const form = event.currentTarget;
    setOutcome({ status: 'saving' });
    try {
      await onSaved(await updateProfile({ body: { name: name.change, username: username.change, bio: bio.change } }));
      for (const edit of Object.values(edits)) edit.discard();
      setOutcome({ status: 'saved' });
    } catch (error) {
      const refused = isHttpError(error) ? error.errors : undefined;
      setOutcome(refused ? { errors: refused } : { failure: explain(error) });

      const first = Object.keys(edits).find((field) => refused?.[field]);
      if (first) form.querySelector<HTMLElement>(`[name="${first}"]`)?.focus();
    }
  }

  function bind(field: keyof typeof edits): Binding {
    return {
      name: field,
      value: edits[field].value,
      error: errors?.[field]?.[0],
      readOnly: status === 'saving',
      onChange({ target }) {
        edits[field].set(target.value);
        setOutcome({ errors: { ...errors, [field]: [] } });
      },
    };
  }

  return (
    <Card title="Details">
      <form onSubmit={save} className={styles.form}>
        <TextField label="Name" autoComplete="name" {...bind('name')} />
        <TextField
          label="Username"
          hint={errors?.username?.[0] ? undefined : USERNAME_RULE}
          autoComplete="nickname"
          autoCapitalize="none"
          spellCheck={false}
          {...bind('username')}
        />
        <TextArea label="Bio" hint={`${countCharacters(bio.value)} of ${MAX_BIO_CHARACTERS}`} {...bind('bio')} />
        {failure && <Alert>{failure}</Alert>}
        <div className={styles.buttons}>
          <Button type="submit" variant="primary" pending={status === 'saving'}>
            Save
          </Button>
          <ButtonLink href={`/u/${profile.username ?? user.id}`}>View your page</ButtonLink>
          <p role="status">{status === 'saved' && 'Saved.'}</p>
        </div>
      </form>
    </Card>
  );
}
