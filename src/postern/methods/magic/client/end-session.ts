import { askFrame, connect } from './connection.ts';
import { eraseNote, readNote } from './notes.ts';
import { readSettings } from './settings.ts';

/** Ends Magic's own session. The note goes last, so that the next page takes over if this one is left midway. */
export async function endMagicSession(): Promise<void> {
  const settings = readSettings(readNote('session'));
  try {
    if (!settings) return;
    const { magic } = await connect(settings);
    // A sign-in that began in the meantime has erased the note, and must not be undone.
    if (readNote('session')) await askFrame(magic.user.logout());
  } finally {
    eraseNote('session');
  }
}
