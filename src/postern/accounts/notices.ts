import { logError } from '../runtime/log.ts';
import type { Core, Notice } from './core.ts';

/** Tells a user of a change to their account, if a method can send mail. The change stands even if this fails. */
export async function notify({ methods }: Core, to: string | null, notice: Notice): Promise<void> {
  if (!to) return;

  try {
    for (const method of methods.values()) await method.notify?.(to, notice);
  } catch (error) {
    logError(`The notice "${notice.kind}" was not sent`, error);
  }
}
