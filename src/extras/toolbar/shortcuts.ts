import type { TextFormat } from '../../backends/backend.js';

/** The keys that go with Ctrl or Cmd, as on GitHub. A shifted key's character varies, so those go by their position. */
const KEYS: Record<TextFormat, { key: string; shiftedCode?: string }> = {
  bold: { key: 'B' },
  italic: { key: 'I' },
  link: { key: 'K' },
  quote: { key: '.', shiftedCode: 'Period' },
  code: { key: 'E' },
  list: { key: '8', shiftedCode: 'Digit8' },
};

/** There, Ctrl with a letter moves the caret. */
function isApple(): boolean {
  return /Mac|iPhone|iPad/.test(navigator.userAgent);
}

export function isShortcutFor(format: TextFormat, event: KeyboardEvent): boolean {
  const { key, shiftedCode } = KEYS[format];
  if (event.altKey || !(event.metaKey || (event.ctrlKey && !isApple()))) return false;
  if (event.shiftKey) return event.code === shiftedCode;
  // A keyboard for another script has no Latin letters.
  const isLatin = /^[ -~]$/.test(event.key);
  return !shiftedCode && (isLatin ? event.key.toUpperCase() === key : event.code === `Key${key}`);
}

/** A shortcut as `aria-keyshortcuts` wants it, and as people read it. */
export function shortcutOf(format: TextFormat): { aria: string; label: string } {
  const { key, shiftedCode } = KEYS[format];
  const rest = shiftedCode ? `Shift+${key}` : key;
  return isApple()
    ? { aria: `Meta+${rest}`, label: `${shiftedCode ? '⇧' : ''}⌘${key}` }
    : { aria: `Control+${rest}`, label: `Ctrl+${rest}` };
}
