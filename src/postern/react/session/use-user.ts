'use client';

import { useEffect } from 'react';
import { withQuery } from '../../http/return-to.ts';
import type { User } from '../../store/records.ts';
import type { Failure } from '../auth-request.ts';
import { currentPath, leaveFor } from '../navigation.ts';
import { announceEdit } from './hint.ts';
import { useSession } from './use-session.ts';

interface UseUserOptions {
  /** Where to send a visitor who is not signed in. This page is added as `returnTo`. */
  redirectTo?: string;
  /** Turns `redirectTo` around: those who are signed in are sent there. */
  redirectIfFound?: boolean;
}

interface UseUserResult {
  /** `null` when nobody is signed in, and `undefined` while that is not known. */
  user: User | null | undefined;
  isLoading: boolean;
  /** The last request failed. `user` keeps its value, and the request is tried again. */
  error: Failure | undefined;
  /** Reads the user again, in every tab. Call it after a change to their name or picture. */
  refresh(): Promise<void>;
}

/**
 * Who is signed in, kept up to date across tabs. Works in both routers.
 *
 * @example const { user, isLoading, error } = useUser({ redirectTo: '/login' });
 */
export function useUser({ redirectTo, redirectIfFound = false }: UseUserOptions = {}): UseUserResult {
  const { user, error, confirmed } = useSession({ alwaysAsk: redirectTo !== undefined });
  const mustLeave = confirmed && Boolean(user) === redirectIfFound;

  useEffect(() => {
    if (!mustLeave || redirectTo === undefined) return;
    leaveFor(redirectIfFound ? redirectTo : withQuery(redirectTo, { returnTo: currentPath() }));
  }, [mustLeave, redirectTo, redirectIfFound]);

  return { user, error, isLoading: user === undefined && !error, refresh: announceEdit };
}
