import type { TextFormat } from '../../backends/backend.js';
import type { MessageKey, Translate } from '../../locales/messages.js';
import { create } from '../../render/dom.js';
import { iconOf } from '../shared/icon.js';
import type { Formatter } from './formatter.js';
import { shortcutOf } from './shortcuts.js';

/** Each icon is one stroked path in a square of 18 units. */
const BUTTONS: Record<TextFormat, { label: MessageKey; icon: string }> = {
  bold: { label: 'formatBold', icon: 'M5 3h4.5a2.75 2.75 0 0 1 0 5.5H5h5.25a3.25 3.25 0 0 1 0 6.5H5z' },
  italic: { label: 'formatItalic', icon: 'M8 3h6M4 15h6M11 3 7 15' },
  link: { label: 'formatLink', icon: 'M7 5.5H5a3.5 3.5 0 0 0 0 7h2M11 5.5h2a3.5 3.5 0 0 1 0 7h-2M6 9h6' },
  quote: { label: 'formatQuote', icon: 'M7 9H3V4.5h4V9q0 4-3.5 4.5M15 9h-4V4.5h4V9q0 4-3.5 4.5' },
  code: { label: 'formatCode', icon: 'M6 4.5 1.5 9 6 13.5M12 4.5 16.5 9 12 13.5' },
  list: { label: 'formatList', icon: 'M7 4h9M7 9h9M7 14h9M2.5 4H3M2.5 9H3M2.5 14H3' },
};

export function createToolbar(formatter: Formatter, translate: Translate): HTMLElement {
  const toolbar = create('span', { role: 'toolbar', ariaLabel: translate('formatting') });
  let isTap = false;
  toolbar.addEventListener('pointerdown', ({ pointerType }) => (isTap = pointerType === 'touch'));
  // The focus stays in the text, so a phone's keyboard stays open.
  toolbar.addEventListener('mousedown', (event) => event.preventDefault());
  for (const format of formatter.offer.formats) {
    const [name, shortcut] = [translate(BUTTONS[format].label), shortcutOf(format)];
    const button = create('button', {
      type: 'button',
      ariaLabel: name,
      ariaKeyShortcuts: shortcut.aria,
      // Otherwise a screen reader takes the title, and says the name twice.
      ariaDescription: shortcut.label,
      title: `${name} (${shortcut.label})`,
      onclick: () => formatter.toggle(format, isTap),
    });
    button.dataset.format = format;
    button.append(iconOf(BUTTONS[format].icon, 18));
    toolbar.append(button);
  }
  return toolbar;
}
