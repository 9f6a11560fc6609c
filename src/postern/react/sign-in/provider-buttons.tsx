import { type ReactNode, type SubmitEvent, useEffect, useId, useRef } from 'react';
import { withBasePath } from '../../runtime/base-path.ts';
import { type Carried, HiddenFields } from './hidden-fields.tsx';
import { Spinner } from './icons.tsx';
import { errorText, type SignInLabels } from './labels.ts';
import type { ProviderOffer } from './method.ts';
import { ErrorMessage } from './panel.tsx';
import { useHydrated } from './use-hydrated.ts';
import type { UseSignInResult } from './use-sign-in.ts';

/** More buttons than this share rows, and show only their providers' names. */
const MOST_STACKED = 2;

interface ProviderButtonsProps {
  signIn: UseSignInResult;
  carried: Carried;
  labels: SignInLabels;
}

function fullText({ name, label }: ProviderOffer, labels: SignInLabels): string {
  return label?.(labels) ?? labels.continueWith(name);
}

/** The name alone, with "a wallet" as "Wallet". A text that was worded in some other way is kept whole. */
function shortText(provider: ProviderOffer, labels: SignInLabels): string {
  const text = fullText(provider, labels);
  if (text !== labels.continueWith(provider.name)) return text;
  return provider.name.replace(/^an? (.)/, (_, initial: string) => initial.toUpperCase());
}

export function ProviderButtons({ signIn, carried, labels }: ProviderButtonsProps): ReactNode {
  const hydrated = useHydrated();
  const errorId = useId();
  const chosenButton = useRef<HTMLButtonElement>(null);

  const { providers } = signIn.offers;
  const compact = providers.length > MOST_STACKED;
  const pending = signIn.status === 'pending';
  const chosen = signIn.choice && 'provider' in signIn.choice ? signIn.choice.provider : undefined;
  const errorCode = chosen && signIn.error?.code;

  useEffect(() => {
    if (chosen && !pending) chosenButton.current?.focus();
  }, [chosen, pending]);

  function submit(event: SubmitEvent, provider: string): void {
    event.preventDefault();
    if (!pending) signIn.start({ provider });
  }

  return (
    <div className="postern-stack">
      <div className={compact ? 'postern-tiles' : 'postern-stack'}>
        {providers.map((provider) => {
          const { id, action } = provider;
          return (
            <form
              key={id}
              className="postern-field"
              method="post"
              action={action && withBasePath(`/api/auth${action}`)}
              onSubmit={(event) => submit(event, id)}
            >
              <HiddenFields fields={carried} />
              <button
                ref={chosen === id ? chosenButton : undefined}
                type="submit"
                className="postern-button"
                disabled={!hydrated && !action}
                aria-disabled={pending}
                aria-label={compact ? fullText(provider, labels) : undefined}
                aria-describedby={errorCode && chosen === id ? errorId : undefined}
              >
                {pending && chosen === id && <Spinner />}
                {compact ? shortText(provider, labels) : fullText(provider, labels)}
              </button>
            </form>
          );
        })}
      </div>
      {errorCode && <ErrorMessage id={errorId}>{errorText(errorCode, labels)}</ErrorMessage>}
    </div>
  );
}
