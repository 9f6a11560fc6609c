import type { ReactNode } from 'react';
import { withQuery } from '../../../http/return-to.ts';
import { EMAIL_INPUT, Field, SubmitButton } from '../../../react/sign-in/fields.tsx';
import { HiddenFields } from '../../../react/sign-in/hidden-fields.tsx';
import { errorText } from '../../../react/sign-in/labels.ts';
import type { ScreenProps } from '../../../react/sign-in/method.ts';
import { followReply } from '../../../react/sign-in/outcome.ts';
import { Panel } from '../../../react/sign-in/panel.tsx';
import { useRouteForm } from '../../../react/sign-in/use-route-form.ts';
import type { PasswordScreen } from '../screens.ts';

type Props = ScreenProps & { state: Extract<PasswordScreen, { screen: 'sign-in' }> };

export function SignInScreen({ state, returnTo, intent, errorCode, labels, back }: Props): ReactNode {
  const form = useRouteForm({ path: '/password', errorCode, onReply: followReply });
  const error = form.errorCode && errorText(form.errorCode, labels);
  const aboutEmail = form.errorCode === 'email_invalid';

  return (
    <Panel title={labels.passwordTitle}>
      <form className="postern-stack" {...form.props}>
        <HiddenFields fields={{ returnTo, intent }} />
        <Field
          {...EMAIL_INPUT}
          autoComplete="username"
          label={labels.email}
          defaultValue={state.typed}
          error={aboutEmail ? error : undefined}
        />
        <Field
          name="password"
          type="password"
          autoComplete="current-password"
          required
          label={labels.password}
          error={aboutEmail ? undefined : error}
        />
        <SubmitButton pending={form.pending}>{labels.continue}</SubmitButton>
      </form>
      <div className="postern-row">
        <a className="postern-link" href={withQuery('', { step: 'password-mail', returnTo })}>
          {labels.noPassword}
        </a>
        {back}
      </div>
    </Panel>
  );
}
