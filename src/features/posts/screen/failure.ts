import { isHttpError } from 'postern/route';
import { explain } from '@/features/sign-in/explain';

export function hasStatus(error: unknown, status: number): boolean {
  return isHttpError(error) && error.status === status;
}

export function reasonFor(error: unknown): string {
  return hasStatus(error, 401) ? 'Your session has ended.' : explain(error);
}
