import { useRouter } from 'next/navigation';
import { isHttpError } from 'postern/route';
import { useExplain } from '@/features/sign-in/use-explain';
import { changeUrl } from './change-url';

/** The passkey calls reject with a plain error that has a code. One with nothing to say has that as its message too. */
function hasCode(error: unknown): error is Error & { code: unknown } {
  return error instanceof Error && 'code' in error;
}

/** Gives a function that makes a change and resolves to why it was refused, or to null. An old sign-in is renewed first. */
export function useChange(): (change: () => Promise<void>) => Promise<string | null> {
  const router = useRouter();
  const explain = useExplain();

  return async (change) => {
    try {
      await change();
    } catch (error) {
      if (!hasCode(error)) return explain(error);
      if (error.code !== 'recent_sign_in_required' && error.code !== 'not_signed_in') {
        return isHttpError(error) || error.message === error.code ? explain(error) : error.message;
      }
      router.push(changeUrl('confirm'));
    }
    return null;
  };
}
