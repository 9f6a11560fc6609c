function isShown(node: Node): node is HTMLElement {
  return node instanceof HTMLElement && node.getClientRects().length > 0;
}

/** What has moved into a gap, or else what comes before it, or else what is around it. */
function standInAt({ startContainer: parent, startOffset }: Range): Node {
  const siblings = [...parent.childNodes];
  const after = siblings.slice(startOffset).find(isShown);
  const before = siblings.slice(0, startOffset).findLast(isShown);
  return after ?? (before?.matches('ul') ? before.lastElementChild : before) ?? parent;
}

/** A row takes focus as a whole, so that a second Enter cannot delete it too. */
function focusOn(element: HTMLElement): void {
  const target = (element.matches('form') && element.querySelector('button')) || element;
  if (target.tabIndex < 0) {
    target.tabIndex = -1;
    target.addEventListener('blur', () => target.removeAttribute('tabindex'), { once: true });
  }
  target.focus({ preventScroll: true });
}

/**
 * A `ref` for a page's content. When the focused control is removed and nothing else takes focus, focus goes to what
 * stands in its place, and not back to the top of the page.
 */
export function keepFocus(content: HTMLElement): () => void {
  // When the node that a range is in gets removed, the browser moves the range to the gap.
  const place = new Range();
  let focused: Element | null = null;

  function remember(): void {
    focused = document.activeElement;
    if (focused) place.selectNodeContents(focused);
  }

  function restore(): void {
    if (!focused || focused.isConnected) return;
    focused = null;
    const isNewPage = place.startContainer === content;
    if (isNewPage || document.activeElement !== document.body) return;

    const standIn = standInAt(place);
    if (isShown(standIn)) focusOn(standIn);
  }

  const observer = new MutationObserver(restore);
  observer.observe(content, { childList: true, subtree: true });
  content.addEventListener('focusin', remember);
  return () => {
    observer.disconnect();
    content.removeEventListener('focusin', remember);
  };
}
