import type { TextFormat } from '../../backends/backend.js';
import { isForInputMethod } from '../../support/keys.js';
import { replace, type Edit, type Selected } from './edit.js';
import { breakLine, emphasisEndingAt, growCode } from './line-breaks.js';
import { Links } from './links.js';
import type { Offer } from './offer.js';
import { isShortcutFor } from './shortcuts.js';
import { leave, toggleInline } from './spans.js';

/** Formats the text in one textarea: on demand, for shortcuts, and as the reader types or pastes. */
export class Formatter {
  readonly #links?: Links;
  #isComposing = false;
  #wantsPlainBreak = false;

  constructor(
    readonly field: HTMLTextAreaElement,
    readonly offer: Offer,
    linkPlaceholder: string,
    signal: AbortSignal,
  ) {
    if (offer.formats.includes('link')) this.#links = new Links(offer.syntax, linkPlaceholder);
    const options = { signal };
    field.addEventListener('keydown', (event) => this.#onKey(event), options);
    // A phone's keyboard does not tell `keydown` which key it is.
    field.addEventListener('beforeinput', (event) => this.#beforeInput(event), options);
    field.addEventListener('paste', (event) => this.#onPaste(event), options);
    field.addEventListener('input', (event) => this.#afterInput(event as InputEvent), options);
    const onBlur = ({ relatedTarget }: FocusEvent): void => {
      const isDone = relatedTarget instanceof Element && !relatedTarget.matches('[data-format]');
      if (isDone) this.#closeEmphasis();
    };
    field.addEventListener('blur', onBlur, options);
    field.form?.addEventListener('submit', () => this.#closeEmphasis(), options);
    for (const type of ['compositionstart', 'compositionend', 'blur'])
      field.addEventListener(type, () => (this.#isComposing = type === 'compositionstart'), options);
  }

  /** A phone's keyboard composes every word, so a tap ends the composition, where a click leaves it alone. */
  toggle(format: TextFormat, isTap = false): void {
    if (this.#isComposing && isTap) this.field.blur();
    if (!this.#isComposing) this.#apply(this.#editFor(format));
  }

  get #selected(): Selected {
    const { value, selectionStart, selectionEnd } = this.field;
    return { text: value, start: selectionStart, end: selectionEnd };
  }

  #editFor(format: TextFormat): Edit | undefined {
    const { syntax, keepsBlocks } = this.offer;
    if (format === 'bold' || format === 'italic') return toggleInline(this.#selected, syntax[format]);
    if (format === 'link') return this.#links?.toggle(this.#selected);
    return syntax[format](this.#selected, keepsBlocks);
  }

  /** Makes an edit, in place of what `event` would have done. */
  #apply(edit: Edit | undefined, event?: Event): void {
    const { field } = this;
    if (!edit || field.readOnly || field.disabled) return;
    event?.preventDefault();
    const { start, end, insert, selection } = edit;
    field.focus({ preventScroll: true });
    if (field.value.slice(start, end) !== insert) {
      field.setSelectionRange(start, end);
      const fits =
        field.maxLength < 0 || field.value.length - (end - start) + insert.length <= field.maxLength;
      // Only `execCommand` keeps the undo history, but it cuts off what exceeds `maxlength`.
      if (!fits || !document.execCommand(insert ? 'insertText' : 'delete', false, insert)) {
        field.setRangeText(insert);
        field.dispatchEvent(new Event('input', { bubbles: true }));
      }
    }
    field.setSelectionRange(selection.start, selection.end);
  }

  #onKey(event: KeyboardEvent): void {
    // A phone's keyboard holds Shift by itself where a sentence starts.
    this.#wantsPlainBreak = event.shiftKey && !matchMedia('(pointer: coarse)').matches;
    if (this.#isComposing || isForInputMethod(event) || event.defaultPrevented) return;
    const format = this.offer.formats.find((each) => isShortcutFor(each, event));
    if (format) this.#apply(this.#editFor(format), event);
  }

  #beforeInput(event: InputEvent): void {
    if (this.#isComposing || event.isComposing || !event.cancelable || event.defaultPrevented) return;
    // A typed `&` may begin an entity, and servers escape any other.
    if (event.inputType === 'insertText' && event.data?.includes('<'))
      this.#apply(this.#escaped(event.data), event);
    if (!/^insert(LineBreak|Paragraph)$/.test(event.inputType) || this.#wantsPlainBreak) return;
    const caret = this.#selected;
    this.#apply(this.#links?.advance(caret) ?? breakLine(caret, this.offer), event);
  }

  #onPaste(event: ClipboardEvent): void {
    const pasted = event.clipboardData?.getData('text/plain').replaceAll('\r', '');
    if (!pasted || this.#isComposing || event.defaultPrevented) return;
    this.#apply(this.#links?.paste(this.#selected, pasted) ?? this.#escaped(pasted), event);
  }

  #afterInput({ inputType, isComposing }: InputEvent): void {
    if (inputType?.startsWith('insert') && !isComposing)
      this.#apply(this.#links?.dropSecondScheme(this.#selected));
  }

  #escaped(typed: string): Edit | undefined {
    const escaped = this.offer.syntax.escapeAt?.(this.#selected, typed) ?? typed;
    const block = growCode(this.#selected, escaped, this.offer);
    return block ?? (escaped === typed ? undefined : replace(this.#selected, escaped));
  }

  /** A reader who stops after a space has not left the marks, which then would not count. */
  #closeEmphasis(): void {
    const span = emphasisEndingAt(this.#selected, this.offer.syntax);
    if (!span?.inner.endsWith(' ')) return;
    const { insert, start, end } = leave(span);
    this.field.setRangeText(insert, start, end, 'end');
    this.field.dispatchEvent(new Event('input', { bubbles: true }));
  }
}
