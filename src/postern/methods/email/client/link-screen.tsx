import type { ReactNode } from 'react';
import { EMAIL_INPUT, Field, SubmitButton } from '../../../react/sign-in/fields.tsx';
import { HiddenFields } from '../../../react/sign-in/hidden-fields.tsx';
import { MailIcon } from '../../../react/sign-in/icons.tsx';
import { errorText } from '../../../react/sign-in/labels.ts';
import type { ScreenProps } from '../../../react/sign-in/method.ts';
import { followReply } from '../../../react/sign-in/outcome.ts';
import { ErrorMessage, Panel } from '../../../react/sign-in/panel.tsx';
import { useRouteForm } from '../../../react/sign-in/use-route-form.ts';
import type { EmailScreen } from '../screens.ts';

type Props = ScreenProps & { state: Extract<EmailScreen, { screen: 'link' }> };

/** Where a mailed link lands. Loading it spends nothing. */
export function LinkScreen({ state, errorCode, labels, back }: Props): ReactNode {
  const { token, email, typed } = state;
  const form = useRouteForm({ path: '/email/verify', errorCode, onReply: followReply });
  const error = form.errorCode && errorText(form.errorCode, labels);
  const known = (
    <>
      {labels.continueAs} <strong>{email}</strong>
    </>
  );

  return (
    <Panel title={labels.openLinkTitle} lead={email ? known : labels.retypeEmail} icon={<MailIcon />}>
      <form className="postern-stack" {...form.props}>
        <HiddenFields fields={{ token }} />
        {!email && <Field {...EMAIL_INPUT} label={labels.email} defaultValue={typed} error={error} />}
        {email && error && <ErrorMessage>{error}</ErrorMessage>}
        <SubmitButton pending={form.pending}>{labels.continue}</SubmitButton>
      </form>
      {back}
    </Panel>
  );
}
