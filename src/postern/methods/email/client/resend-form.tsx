import { type ReactNode, useEffect, useState } from 'react';
import { fieldOf } from '../../../react/auth-request.ts';
import { type Carried, HiddenFields } from '../../../react/sign-in/hidden-fields.tsx';
import { errorText, type SignInLabels } from '../../../react/sign-in/labels.ts';
import { ErrorMessage } from '../../../react/sign-in/panel.tsx';
import { useRouteForm } from '../../../react/sign-in/use-route-form.ts';

interface ResendFormProps {
  fields: Carried;
  /** Seconds until the first resend. */
  wait: number;
  labels: SignInLabels;
  /** Stands beside the button. */
  children: ReactNode;
}

/** Seconds left, which is 0 without scripts. It follows the clock, since a hidden tab's timers are slowed. */
function useCountdown(countdown: { seconds: number }): number {
  const [left, setLeft] = useState(0);

  useEffect(() => {
    const end = Date.now() + countdown.seconds * 1000;
    const tick = (): void => setLeft(Math.max(0, Math.ceil((end - Date.now()) / 1000)));
    tick();
    const timer = setInterval(tick, 500);
    return () => clearInterval(timer);
  }, [countdown]);

  return left;
}

export function ResendForm({ fields, wait, labels, children }: ResendFormProps): ReactNode {
  const [countdown, setCountdown] = useState({ seconds: wait, resent: false });
  const left = useCountdown(countdown);
  const form = useRouteForm({
    path: '/email',
    onReply(reply) {
      setCountdown({ seconds: Number(fieldOf(reply, 'resendInSeconds')), resent: true });
      return 'done';
    },
  });

  return (
    <form className="postern-stack" {...form.props}>
      <HiddenFields fields={fields} />
      <div className="postern-row">
        <button
          type="submit"
          className="postern-link"
          // Not `disabled`, which would cost a keyboard its place.
          aria-disabled={left > 0 || form.pending}
          onClick={(event) => left > 0 && event.preventDefault()}
        >
          {left > 0 ? labels.resendIn(left) : labels.resend}
        </button>
        {children}
      </div>
      {form.errorCode && <ErrorMessage>{errorText(form.errorCode, labels)}</ErrorMessage>}
      {countdown.resent && left > 0 && (
        <p role="status" className="postern-note">
          {labels.resent}
        </p>
      )}
    </form>
  );
}
