import { useUser } from 'postern/react';
import { isHttpError } from 'postern/route';
import { explain } from './explain';

/** Gives an `explain` that also rechecks the session on a 401, so that the page's guard acts. */
export function useExplain(): (error: unknown) => string {
  const { refresh } = useUser();
  return (error) => {
    if (isHttpError(error) && error.status === 401) void refresh();
    return explain(error);
  };
}
