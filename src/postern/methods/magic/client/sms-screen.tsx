import { type ReactNode, type SubmitEvent, useEffect, useRef } from 'react';
import { CodeForm } from '../../../react/sign-in/code-form.tsx';
import { Field, SubmitButton } from '../../../react/sign-in/fields.tsx';
import { errorText } from '../../../react/sign-in/labels.ts';
import type { ScreenProps } from '../../../react/sign-in/method.ts';
import { Panel } from '../../../react/sign-in/panel.tsx';
import { useHydrated } from '../../../react/sign-in/use-hydrated.ts';
import { useSms } from './use-sms.ts';

/** Asks for a phone number, and then for the code that Magic texts to it. */
export function SmsScreen(props: ScreenProps): ReactNode {
  const { labels, back } = props;
  const { progress, typed, send, cancel } = useSms(props);
  const hydrated = useHydrated();
  const field = useRef<HTMLInputElement>(null);

  useEffect(() => {
    if (progress.stage === 'number') field.current?.focus();
  }, [progress]);

  if (progress.stage === 'code') {
    const lead = (
      <>
        {labels.codeSent} <strong dir="ltr">{progress.phoneNumber}</strong>
      </>
    );
    return (
      <Panel key="code" title={labels.codeTitle} lead={lead}>
        <CodeForm step={progress.prompt} labels={labels} />
        <div className="postern-row">
          <button type="button" className="postern-link" onClick={() => send(typed)}>
            {labels.newCode}
          </button>
          <button type="button" className="postern-link" onClick={cancel}>
            {labels.cancel}
          </button>
        </div>
      </Panel>
    );
  }

  const sending = progress.stage === 'sending';
  const errorCode = sending ? undefined : progress.errorCode;

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    if (!sending) send(field.current?.value ?? '');
  }

  return (
    <Panel title={labels.smsTitle} lead={labels.smsLead}>
      <noscript>
        <p className="postern-error">{labels.needsScripts}</p>
      </noscript>
      <form className="postern-stack" onSubmit={submit}>
        <Field
          ref={field}
          type="tel"
          autoComplete="tel"
          label={labels.phone}
          placeholder={labels.phonePlaceholder}
          defaultValue={typed}
          error={errorCode && errorText(errorCode, labels)}
        />
        <SubmitButton pending={sending} disabled={!hydrated}>
          {labels.textCode}
        </SubmitButton>
      </form>
      {back}
    </Panel>
  );
}
