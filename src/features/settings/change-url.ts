import { withQuery } from '@/features/sign-in/with-query';

/** The sign-in page takes the proof for each change, and asks for a recent sign-in first. */
export function changeUrl(intent: 'link' | 'change-email' | 'confirm', method?: string): string {
  return withQuery('/login', { intent, method, returnTo: '/settings' });
}
