'use client';

import { type ReactNode, useEffect, useState } from 'react';
import { withQuery } from '../../../http/return-to.ts';
import { toFailure } from '../../../react/auth-request.ts';
import { Spinner, WarningIcon } from '../../../react/sign-in/icons.tsx';
import { errorText, type SignInLabels, withDefaultLabels } from '../../../react/sign-in/labels.ts';
import { followOutcome } from '../../../react/sign-in/outcome.ts';
import { ErrorMessage, Panel } from '../../../react/sign-in/panel.tsx';
import { withBasePath } from '../../../runtime/base-path.ts';
import { finishRedirect, pendingReturnTo } from './finish-redirect.ts';

interface MagicCallbackProps {
  /** The value of `auth.getMethods()`. */
  enabled: object;
  /** Where to start again. Default: `/login`. */
  signInPage?: string;
  labels?: Partial<SignInLabels>;
}

/** The page at `callbackPath`. It finishes a sign-in by link or by OAuth, or says why it could not. */
export function MagicCallback({ enabled, signInPage = '/login', labels: reworded }: MagicCallbackProps): ReactNode {
  const labels = withDefaultLabels(reworded);
  const [errorCode, setErrorCode] = useState<string>();
  const [returnTo, setReturnTo] = useState<string>();
  const startAgain = withBasePath(withQuery(signInPage, { returnTo }));

  useEffect(() => {
    setReturnTo(pendingReturnTo());
    finishRedirect(enabled).then(followOutcome, (error: unknown) => setErrorCode(toFailure(error).code));
  }, [enabled]);

  if (errorCode) {
    return (
      <Panel title={labels.failedTitle} icon={<WarningIcon />} takesFocus>
        <ErrorMessage>{errorText(errorCode, labels)}</ErrorMessage>
        <a className="postern-button postern-primary" href={startAgain}>
          {labels.back}
        </a>
      </Panel>
    );
  }

  return (
    <Panel title={labels.finishing} icon={<Spinner />}>
      <noscript>
        <p className="postern-error">{labels.needsScripts}</p>
      </noscript>
      <a className="postern-link" href={startAgain}>
        {labels.cancel}
      </a>
    </Panel>
  );
}
