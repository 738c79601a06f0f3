import { hasFocus } from '../../render/dom.js';
import type { Dialect } from '../dialect.js';
import { parse, sanitizeSite } from '../sanitize.js';
import { commentBox, isConcealed } from './fields.js';

/** The part of TinyMCE's API that is used here. */
interface Editor {
  settings: object;
  isHidden(): boolean;
  save(): void;
  load(): void;
  focus(): void;
  remove(): void;
  on(types: string, listener: () => void): void;
}

interface EditorManager {
  get(id: string): Editor | null;
  init(settings: object): void;
  on(type: 'AddEditor', listener: (event: { editor: Editor }) => void): void;
}

function editors(): EditorManager | undefined {
  return (window as { tinymce?: EditorManager }).tinymce;
}

/** Where the reader writes: a textarea, or the rich-text editor that replaces it. */
export class TextBox {
  constructor(
    readonly form: HTMLFormElement,
    readonly dialect: Dialect,
  ) {}

  get field(): HTMLTextAreaElement | undefined {
    const withEditor = [...this.form.querySelectorAll('textarea')].find(({ id }) => id && editors()?.get(id));
    return withEditor ?? commentBox(this.form, this.dialect);
  }

  get text(): string {
    this.#editor?.save();
    const typed = this.#editable?.innerText.trim();
    const value = this.field?.value ?? '';
    // Some editors fill the field only when the form is sent.
    return typed === undefined || (typed && value.includes(typed)) ? value : typed;
  }

  set text(text: string) {
    const { field } = this;
    if (!field) return;
    field.value = text;
    this.#editor?.load();
    const editable = this.#editable;
    if (!editable) return;
    if (/^<\w/.test(text)) editable.replaceChildren(sanitizeSite(parse(text).body, this.dialect));
    else editable.innerText = text;
  }

  append(paragraph: string): void {
    const { field } = this;
    const written = this.text.trimEnd();
    const added = `${written && '\n\n'}${paragraph}\n\n`;
    if (field && hasFocus(field)) {
      field.setSelectionRange(written.length, field.value.length);
      // Only `execCommand` keeps the undo history.
      if (document.execCommand('insertText', false, added)) return;
    }
    this.text = written + added;
    field?.dispatchEvent(new Event('input', { bubbles: true }));
  }

  focus(): void {
    if (this.#editor) this.#editor.focus();
    else (this.#editable ?? this.field)?.focus({ preventScroll: true });
  }

  /** An editor in an iframe fires no `input` event on the form. */
  onInput(listener: () => void, signal: AbortSignal): void {
    this.form.addEventListener('input', listener, { signal });
    const watch = (editor?: Editor | null): void =>
      editor?.on('input change keyup', () => signal.aborted || listener());
    watch(editors()?.get(this.field?.id ?? ''));
    editors()?.on('AddEditor', ({ editor }) => watch(editor));
  }

  /** Without `moveBefore`, moving the form resets its iframes, so the editor must be restarted. */
  restartAround(move: () => void): void {
    const editor = 'moveBefore' in this.form ? undefined : this.#editor;
    editor?.remove();
    move();
    if (editor) editors()?.init(editor.settings);
  }

  get #editor(): Editor | undefined {
    const editor = editors()?.get(this.field?.id ?? '');
    return editor && !editor.isHidden() ? editor : undefined;
  }

  get #editable(): HTMLElement | undefined {
    const editable = this.form.querySelector<HTMLElement>('[contenteditable]:not([contenteditable=false])');
    return editable && this.field && isConcealed(this.field) ? editable : undefined;
  }
}
