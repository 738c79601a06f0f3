// Brings a form up to date from a newer copy, as a reload would, while the reader's values and focus stay.
// A general DOM morph would also remove what scripts have added, such as captchas, and match a honeypot by its id.
import { SUBMIT } from '../../render/form-feedback.js';
import type { Dialect } from '../dialect.js';
import { sanitizeSite } from '../sanitize.js';
import type { Field } from './fields.js';

const FIELD = 'input,textarea,select,button';
const NAMELESS_BUTTON = `:is(${SUBMIT}):not([name])`;
/** Elements with state that a copy would lose. */
const STATEFUL = `${FIELD},iframe,canvas,[contenteditable]`;
const NEVER_TAKEN = 'script,noscript,style,link,template';
/** The attributes that are copied. Classes, styles and ids are not, as scripts manage those. */
const TAKEN_ATTRIBUTE = /^(name|for|src|srcset|alt|href|placeholder|data-.*)$/;

function isSameKind(a: Element, b: Element): boolean {
  return a.localName === b.localName && (a as Field).type === (b as Field).type;
}

function ownText(element: Element): string {
  const texts = [...element.childNodes].map((node) => (node instanceof Text ? node.data.trim() : ''));
  return texts.join(' ').trim().replace(/ +/g, ' ');
}

/** An element's text and image URLs, for comparison. */
function appearanceOf(element: Element): string {
  const pictures = [...element.querySelectorAll('img')].map((picture) => picture.getAttribute('src'));
  return element.textContent.replace(/\s+/g, '') + pictures.join();
}

export class Renewal {
  /** The elements whose text or images have changed. */
  readonly changed: Element[] = [];
  /** Maps each element of the copy to its live counterpart. */
  readonly #twins = new Map<Element, Element>();
  readonly #taken = new Set<Element>();
  readonly #scripts: string;

  constructor(
    readonly fresh: HTMLFormElement,
    readonly live: HTMLFormElement,
    readonly dialect: Dialect,
  ) {
    this.#scripts = [...fresh.querySelectorAll('script')].map((script) => script.text).join();
  }

  apply(): void {
    const { fresh, live } = this;
    // Fields are matched by name, wherever a script has moved them.
    const liveFields = [...live.querySelectorAll<Field>(FIELD)];
    for (const field of fresh.querySelectorAll<Field>(FIELD)) {
      const hasName = (other: Field): boolean =>
        !!field.name && other.name === field.name && isSameKind(field, other);
      this.#pair(field, liveFields.filter(hasName));
    }
    this.#pairButtons();
    this.#pairChildren(fresh, live);
    for (const [copy, element] of this.#twins) this.#update(copy, element);
    this.#addMissing();
    this.#renewButtons();
  }

  /** Hidden values that the server did not print, so that a script must have made them. */
  get scriptedValues(): string[] {
    const printed = new Set([...this.fresh.querySelectorAll('input')].map(({ value }) => value));
    const hidden = [...this.live.querySelectorAll<HTMLInputElement>('[type=hidden]')];
    return hidden.map(({ value }) => value).filter((value) => !printed.has(value));
  }

  /** Restores field names after sanitizing, which drops those such as "action". */
  #safeCopy(copy: Element): DocumentFragment {
    const safe = sanitizeSite(copy, this.dialect);
    const named = copy.matches(FIELD) ? [copy] : [...copy.querySelectorAll(FIELD)];
    const fields = safe.querySelectorAll<Field>(FIELD);
    if (fields.length === named.length)
      fields.forEach((field, index) => (field.name = (named[index] as Field).name));
    return safe;
  }

  #pair(copy: Element, candidates: Element[]): void {
    const twin = candidates.find((candidate) => !this.#taken.has(candidate));
    if (!twin || this.#twins.has(copy)) return;
    this.#twins.set(copy, twin);
    this.#taken.add(twin);
  }

  /** Buttons without a name are matched by label. */
  #pairButtons(): void {
    const buttons = [...this.live.querySelectorAll<Field>(NAMELESS_BUTTON)];
    const labelOf = (button: Field): string => button.value || ownText(button);
    for (const copy of this.fresh.querySelectorAll<Field>(NAMELESS_BUTTON))
      this.#pair(
        copy,
        buttons.filter((button) => labelOf(button) === labelOf(copy)),
      );
  }

  /** Some servers print the submit button only after a preview. */
  #renewButtons(): void {
    for (const button of this.live.querySelectorAll('[data-renewed]'))
      if (!this.#taken.has(button)) button.remove();
    const last = [...this.live.querySelectorAll(SUBMIT)].at(-1);
    const lacking = this.fresh.querySelectorAll(SUBMIT).length - this.live.querySelectorAll(SUBMIT).length;
    const missing = [...this.fresh.querySelectorAll(NAMELESS_BUTTON)].filter(
      (copy) => !this.#twins.has(copy),
    );
    for (const copy of missing.slice(0, Math.max(0, lacking))) {
      const safe = this.#safeCopy(copy);
      safe.firstElementChild?.setAttribute('data-renewed', '');
      last?.after(' ', safe);
    }
  }

  /** Matches each child to the element that contains the same field, or else to the next of its kind. */
  #pairChildren(copy: Element, element: Element): void {
    const copies = [...copy.children].filter((child) => !child.matches(NEVER_TAKEN));
    const elements = [...element.children].filter((child) => !child.matches('[data-rendered]'));
    const ofSameKind = (child: Element): Element[] => elements.filter((other) => isSameKind(child, other));
    for (const child of copies) {
      const fields = [...child.querySelectorAll(FIELD)].map((field) => this.#twins.get(field) ?? null);
      this.#pair(
        child,
        ofSameKind(child).filter((other) => fields.some((field) => other.contains(field))),
      );
    }
    for (const child of copies) {
      // A hidden field with another name may belong to a script.
      if (child.matches('[type=hidden]')) continue;
      const isAlike = (other: Element): boolean =>
        other.classList[0] === child.classList[0] &&
        !!other.querySelector(FIELD) >= !!child.querySelector(FIELD);
      this.#pair(child, ofSameKind(child).filter(isAlike));
    }
    for (const child of copies) {
      const twin = this.#twins.get(child);
      if (twin && twin.querySelector(STATEFUL) && !child.matches(FIELD)) this.#pairChildren(child, twin);
    }
  }

  #update(copy: Element, element: Element): void {
    const { parentField, postField, formTitle, cancelLink } = this.dialect;
    if (element instanceof HTMLSelectElement) this.#updateOptions(copy as HTMLSelectElement, element);
    // Replying changes these elements, so they keep their live state.
    if (element.matches(`${parentField},${postField},${formTitle},${cancelLink}`)) return;
    for (const { name, value } of copy.attributes) {
      if (!TAKEN_ATTRIBUTE.test(name) || element.getAttribute(name) === value) continue;
      const safe = this.#safeCopy(copy.cloneNode() as Element).firstElementChild;
      const safeValue = safe?.getAttribute(name);
      if (typeof safeValue === 'string') element.setAttribute(name, safeValue);
      if (name === 'src') this.changed.push(element);
    }
    if (copy.matches(FIELD)) this.#updateField(copy as Field, element as Field);
    else if (element.querySelector(STATEFUL)) this.#updateTexts(copy, element);
    else this.#updateContent(copy, element);
  }

  #updateField(copy: Field, field: Field): void {
    if (!copy.disabled) field.disabled = false;
    // A value that a script sets takes precedence over the server's.
    const isScripted = this.#scripts.includes(copy.id || copy.name);
    const isServers = field.type === 'hidden' ? !isScripted : field.type === 'submit';
    if (isServers && copy.value) field.value = copy.value;
  }

  /** A `<select>` of comments to reply to gains options as comments are added. */
  #updateOptions(copy: HTMLSelectElement, select: HTMLSelectElement): void {
    const known = new Set([...select.options].map(({ value }) => value));
    for (const { text, value, index } of copy.options) {
      if (!known.has(value)) select.add(new Option(text, value), index);
    }
  }

  /** Updates the text between fields, as a captcha's prompt may surround its input. */
  #updateTexts(copy: Element, element: Element): void {
    const textsAround = (parent: Element): string =>
      [...parent.childNodes]
        .map((node) => (node instanceof Text ? node.data.trim() : '|'))
        .join('')
        .replace(/\|+/g, '|');
    if (!ownText(copy) || textsAround(copy) === textsAround(element)) return;
    for (const node of [...element.childNodes]) {
      // Browser translation wraps text in <font>.
      if (node instanceof Text || node.nodeName === 'FONT') node.remove();
    }
    let next: Element | null = null;
    for (const node of [...copy.childNodes].reverse()) {
      const twin = this.#twins.get(node as Element);
      if (twin?.parentNode === element) next = twin;
      if (node instanceof Text) element.insertBefore(new Text(node.data), next);
    }
    this.changed.push(element);
  }

  /** An element that the server leaves empty is kept, as a script may have filled it. */
  #updateContent(copy: Element, element: Element): void {
    const safe = sanitizeSite(copy, this.dialect).firstElementChild;
    if (!safe || !appearanceOf(safe) || appearanceOf(safe) === appearanceOf(element)) return;
    element.replaceChildren(...safe.childNodes);
    this.changed.push(element);
  }

  /** Adds the fields that only the copy has, with any wrappers that are new too. */
  #addMissing(): void {
    const missing = [...this.fresh.querySelectorAll<Field>(`:is(${FIELD})[name]:not(noscript *)`)].filter(
      (field) => !this.#twins.has(field) && !this.live.querySelector(`[name="${CSS.escape(field.name)}"]`),
    );
    const isNew = (block: Element): boolean =>
      block !== this.fresh &&
      ![block, ...block.querySelectorAll(FIELD)].some((part) => this.#twins.has(part));
    const blocks = missing.map((field) => {
      let block: Element = field;
      while (block.parentElement && isNew(block.parentElement)) block = block.parentElement;
      return block;
    });
    for (const block of new Set(blocks)) {
      const safe = this.#safeCopy(block);
      const before = block.previousElementSibling && this.#twins.get(block.previousElementSibling);
      if (before) before.after(safe);
      else this.live.append(safe);
    }
  }
}
