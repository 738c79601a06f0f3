import { adoptStyles } from '../../render/styles.js';
import type { Extras } from '../shared/context.js';
import type { ControlLine } from '../shared/line/control-line.js';
import { copyStyle } from '../shared/page-theme.js';
import { textToolsOf } from '../shared/text-tools.js';
import css from './edit-box.css?inline';

const CONCEALED = 'comment-concealed';
const FIELD_STYLE = [
  'font-family',
  'font-size',
  'line-height',
  'color',
  'background-color',
  'border',
  'border-radius',
  'padding',
];

/** Unhides everything that edit boxes have hidden in a list. */
export function revealTexts(list: Element | undefined): void {
  for (const part of list?.querySelectorAll(`.${CONCEALED}`) ?? []) part.classList.remove(CONCEALED);
}

/** Replaces a comment's text while it is edited. Grows with its content, and is styled like the form's textarea. */
export class EditBox {
  readonly element: HTMLElement;
  readonly field: HTMLTextAreaElement;
  readonly #concealed: Element[];
  readonly #lifetime = new AbortController();

  constructor(extras: Extras, line: ControlLine, value: string, buttons: HTMLElement[]) {
    adoptStyles(css);
    const { textBlocks, row, room, item } = line;
    // The large `cols` widens a shrink-to-fit wrapper.
    this.field = extras.create('textarea', {
      value,
      rows: 2,
      cols: 200,
      dir: 'auto',
      ariaLabel: extras.translate('editLabel'),
    });
    const model = extras.discussion.form?.querySelector('textarea:not([aria-hidden=true])');
    if (model) copyStyle(model, this.field, FIELD_STYLE);
    // In some themes only the surroundings set a field off, so it needs a border here.
    if (this.field.style.borderWidth === '0px') this.field.style.border = '1px solid #8888';
    this.element = extras.create('div', { className: 'comment-actions comment-editor' });
    this.element.append(this.field, ...buttons);

    const last = textBlocks.at(-1);
    if (last) last.after(this.element);
    else item.element.append(this.element);
    if (last) copyStyle(last, this.element, ['grid-area', 'order', 'margin-inline', 'padding-inline']);
    if (last && getComputedStyle(last).float !== 'none')
      copyStyle(last, this.element, ['float', 'clear', 'width']);
    this.#concealed = [...textBlocks, row, ...(room ? [room] : [])];
    for (const part of this.#concealed) part.classList.add(CONCEALED);
    this.field.addEventListener('input', () => this.#fitText());
    this.#fitText();
    textToolsOf(extras.discussion).addEditBox(this.field, this.#lifetime.signal);
  }

  remove(): void {
    this.#lifetime.abort();
    this.element.remove();
    for (const part of this.#concealed) part.classList.remove(CONCEALED);
  }

  #fitText(): void {
    const { field, element } = this;
    // The page must not shrink, and scroll, while the text is measured.
    element.style.minHeight = `${element.offsetHeight}px`;
    field.style.height = 'auto';
    field.style.height = `${field.scrollHeight + field.offsetHeight - field.clientHeight}px`;
    element.style.minHeight = '';
  }
}
