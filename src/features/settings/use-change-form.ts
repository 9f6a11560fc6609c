import { type SubmitEvent, useState } from 'react';
import { useChange } from './use-change';

interface ChangeForm {
  submit(event: SubmitEvent): Promise<void>;
  pending: boolean;
  refusal: string | null;
}

/** The state of a form that makes one change. */
export function useChangeForm(send: () => Promise<void>): ChangeForm {
  const change = useChange();
  const [pending, setPending] = useState(false);
  const [refusal, setRefusal] = useState<string | null>(null);

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    setPending(true);
    setRefusal(null);
    setRefusal(await change(send));
    setPending(false);
  }

  return { submit, pending, refusal };
}
