import { create } from '../../render/dom.js';
import { createNotice } from '../../render/notice.js';
import type { Extras } from '../shared/context.js';
import { iconOf } from '../shared/icon.js';

const LANDSCAPE = 'M2 3h12v10H2zM2 11l3.5-3.5L9 11l2-2 3 3M10.5 6h.01';

/** The row under the text box. It is made of spans, as the text box mostly stands in a paragraph. */
export class Row {
  readonly element: HTMLElement;
  /** It has no name, so that an original file never leaves the browser. */
  readonly input = create('input', { type: 'file', accept: 'image/*', multiple: true });
  #alert?: HTMLElement;

  constructor(extras: Extras, box: HTMLTextAreaElement) {
    const label = extras.translate('addPicture');
    Object.assign(this.input, { ariaLabel: label, title: label });
    this.input.dataset.commentPicture = '';
    // Not a <label>, which some themes hide or float.
    const control = create('span', { className: 'comment-picture-add' });
    control.append(iconOf(LANDSCAPE), create('span', { textContent: label, ariaHidden: 'true' }), this.input);
    this.element = extras.create('span', { className: 'comment-pictures-row' });
    this.element.append(control);
    // A floating label has to stay the box's next sibling.
    const next = box.nextElementSibling;
    const ownLabel = next instanceof HTMLLabelElement && next.control === box ? next : box.closest('label');
    (ownLabel ?? box).after(this.element);
    // Such a label is mostly lifted above the box by a reversed column.
    const { parentElement } = this.element;
    if (parentElement && getComputedStyle(parentElement).flexDirection === 'column-reverse')
      this.element.style.order = '-1';
  }

  /** Replaces the earlier messages. */
  showProblems(messages: string[]): void {
    this.#alert?.remove();
    if (messages.length === 0) return;
    this.#alert = this.element.appendChild(createNotice('alert', messages.join('\n')));
    this.#alert.scrollIntoView({ block: 'nearest' });
  }
}
