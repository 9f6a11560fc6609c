import type { ReactNode } from 'react';
import { withQuery } from '../../../http/return-to.ts';
import { Field, SubmitButton } from '../../../react/sign-in/fields.tsx';
import { HiddenFields } from '../../../react/sign-in/hidden-fields.tsx';
import { errorText } from '../../../react/sign-in/labels.ts';
import type { ScreenProps } from '../../../react/sign-in/method.ts';
import { followReply } from '../../../react/sign-in/outcome.ts';
import { Panel } from '../../../react/sign-in/panel.tsx';
import { useRouteForm } from '../../../react/sign-in/use-route-form.ts';
import { withBasePath } from '../../../runtime/base-path.ts';
import type { PasswordScreen } from '../screens.ts';

type Props = ScreenProps & { state: Extract<PasswordScreen, { screen: 'new' }> };

export function NewPasswordScreen({ state, returnTo, errorCode, labels }: Props): ReactNode {
  const { email, needsCurrent, minLength } = state;
  const form = useRouteForm({ path: '/password/set', errorCode, onReply: followReply });
  const error = form.errorCode && errorText(form.errorCode, labels);
  const aboutCurrent = needsCurrent && ['password_wrong', 'current_password_required'].includes(form.errorCode ?? '');

  return (
    <Panel title={labels.newPasswordTitle} lead={labels.newPasswordLead(minLength)}>
      <form className="postern-stack" {...form.props}>
        <HiddenFields fields={{ returnTo }} />
        {/* Tells password managers whose password this is. */}
        <input hidden readOnly autoComplete="username" value={email} />
        {needsCurrent && (
          <Field
            name="currentPassword"
            type="password"
            autoComplete="current-password"
            required
            label={labels.currentPassword}
            error={aboutCurrent ? error : undefined}
          />
        )}
        <Field
          name="password"
          type="password"
          autoComplete="new-password"
          required
          label={labels.newPassword}
          error={aboutCurrent ? undefined : error}
        />
        {needsCurrent && (
          <label className="postern-check">
            <input type="checkbox" name="endOtherSessions" value="true" defaultChecked />
            {labels.endOtherSessions}
          </label>
        )}
        <SubmitButton pending={form.pending}>{labels.savePassword}</SubmitButton>
      </form>
      <div className="postern-row">
        {needsCurrent && (
          <a className="postern-link" href={withQuery('', { step: 'password-mail', returnTo })}>
            {labels.forgotPassword}
          </a>
        )}
        <a className="postern-link" href={withBasePath(returnTo)}>
          {labels.cancel}
        </a>
      </div>
    </Panel>
  );
}
