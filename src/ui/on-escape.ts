import type { KeyboardEventHandler } from 'react';

/** An `onKeyDown` for a form that Escape leaves. While an input method is composing, the key belongs to that. */
export function onEscape(leave: () => void): KeyboardEventHandler {
  return ({ key, nativeEvent }) => {
    if (key === 'Escape' && !nativeEvent.isComposing) leave();
  };
}
