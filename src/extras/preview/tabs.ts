import { picturesOf } from '../../discussion/form/form-pictures.js';
import { create, hasFocus, rootOf } from '../../render/dom.js';
import { createNotice } from '../../render/notice.js';
import { galleryOf } from '../pictures/gallery.js';
import type { Extras } from '../shared/context.js';
import { describeProblem } from '../shared/controls.js';
import { copyStyle } from '../shared/page-theme.js';
import type { ToolRow } from '../shared/text-tools.js';

/** On the textarea while the panel covers it. */
const COVERED = 'comment-covered';
const FIELD_STYLE = ['font-size', 'color', 'background-color', 'border', 'border-radius', 'padding'];
/** How often an open preview is compared with the text, as a script that sets it fires no event. */
const CHECK_MS = 250;

let count = 0;

/** Orca would follow the selected tab of a form that moves back, and not the focus. So the tabs rest until the form is used. */
function restAfterReturn(
  tabs: HTMLElement,
  form: HTMLFormElement,
  { discussion }: Extras,
  signal: AbortSignal,
): void {
  discussion.on('formReturned', (returned) => (tabs.inert ||= returned === form), signal);
  for (const type of ['focusin', 'input', 'pointerover'])
    form.addEventListener(type, () => (tabs.inert = false), { signal });
}

/**
 * The Write and Preview tabs. The textarea stays in the layout under the preview, and can take the focus: so the browser
 * can report it as invalid, and whatever leads the reader to it brings back the Write tab.
 */
export class PreviewTabs {
  readonly #write: HTMLButtonElement;
  readonly #preview: HTMLButtonElement;
  readonly #writePanel: HTMLElement;
  readonly #panel: HTMLElement;
  /** Aborts when the Preview tab is left, after which its response is stale. */
  #visit?: AbortController;

  constructor(
    readonly extras: Extras,
    readonly form: HTMLFormElement,
    readonly row: ToolRow,
    readonly render: (text: string) => Promise<HTMLElement>,
  ) {
    const { field, signal } = row;
    const id = `writing-${++count}`;
    this.#writePanel = extras.create('span', {
      id: `${id}-text`,
      className: 'comment-write',
      role: 'tabpanel',
    });
    this.#panel = extras.create('div', {
      id: `${id}-result`,
      className: 'comment-preview',
      role: 'tabpanel',
      tabIndex: 0,
    });
    this.#write = this.#createTab('write', this.#writePanel);
    this.#preview = this.#createTab('preview', this.#panel);
    // Wrapping the textarea would break a theme's selectors.
    if (field.id && rootOf(field).getElementById(field.id) === field)
      this.#writePanel.setAttribute('aria-owns', field.id);

    const tabs = create('span', { role: 'tablist' });
    tabs.append(this.#write, this.#preview);
    row.addButtons(tabs, 'prepend');
    restAfterReturn(tabs, form, extras, signal);
    this.#select(this.#write);
    row.cover(this.#panel);
    this.#panel.after(this.#writePanel);

    this.#preview.onfocus = this.#preview.onclick = () => void this.#open();
    this.#write.onfocus = () => this.#close();
    this.#write.onclick = () => field.focus();
    signal.addEventListener('abort', () => {
      this.#close();
      this.#writePanel.remove();
    });
  }

  #createTab(action: 'write' | 'preview', panel: HTMLElement): HTMLButtonElement {
    const textContent = this.extras.translate(action);
    const tab = create('button', { type: 'button', role: 'tab', id: `${panel.id}-tab`, textContent });
    tab.dataset.commentAction = action;
    tab.setAttribute('aria-controls', panel.id);
    panel.setAttribute('aria-labelledby', tab.id);
    return tab;
  }

  #select(selected: HTMLElement): void {
    for (const tab of [this.#write, this.#preview]) {
      tab.ariaSelected = String(tab === selected);
      tab.tabIndex = tab === selected ? 0 : -1;
    }
    this.#writePanel.hidden = selected !== this.#write;
    this.#panel.hidden = selected !== this.#preview;
    this.row.field.classList.toggle(COVERED, selected === this.#preview);
  }

  async #open(): Promise<void> {
    const { extras, row, form } = this;
    const panel = this.#panel;
    // After a failure, a further click tries again.
    if (panel.querySelector(':scope>[role=alert]')) this.#close();
    if (this.#visit) return;
    const { signal } = (this.#visit = new AbortController());
    copyStyle(row.field, panel, FIELD_STYLE);
    panel.style.minHeight = `${row.field.offsetHeight}px`;
    panel.ariaBusy = 'true';
    this.#select(this.#preview);
    row.align();
    this.#closeWhenNeeded(signal);
    try {
      // This restores a draft, and lets the form fire its events.
      await extras.formAccess?.prepare();
      if (signal.aborted) return;
      const text = row.field.value;
      const timer = setInterval(() => row.field.value === text || this.#close(), CHECK_MS);
      signal.addEventListener('abort', () => clearInterval(timer));
      if (!text.trim())
        return this.#show(create('p', { textContent: extras.translate('nothingToPreview') }), signal);
      const content = await this.render(text);
      if (signal.aborted) return;
      content.append(...galleryOf(picturesOf(form).all));
      this.#show(content, signal);
      extras.discussion.announce(extras.translate('previewed'));
      extras.discussion.changes.emit('previewed', { form });
    } catch (error) {
      if (!signal.aborted)
        this.#show(createNotice('alert', describeProblem(error, extras.translate)), signal);
    }
  }

  /** A preview that is longer than the textarea makes that grow under it. */
  #show(content: HTMLElement, signal: AbortSignal): void {
    const { field } = this.row;
    const { style } = field;
    const { minHeight } = style;
    const panel = this.#panel;
    panel.ariaBusy = null;
    panel.replaceChildren(content);
    const fit = (): void => {
      const lacking = panel.offsetHeight - field.offsetHeight;
      if (lacking > 0) style.minHeight = `${parseFloat(getComputedStyle(field).height) + lacking}px`;
    };
    fit();
    // Pictures arrive later.
    panel.addEventListener('load', fit, { signal, capture: true });
    signal.addEventListener('abort', () => (style.minHeight = minHeight));
  }

  #closeWhenNeeded(signal: AbortSignal): void {
    const { form, row, extras } = this;
    const { field } = row;
    const options = { signal, capture: true };
    for (const type of ['focus', 'input']) field.addEventListener(type, () => this.#close(), options);
    for (const type of ['submit', 'invalid', 'reset'])
      form.addEventListener(type, () => this.#close(), options);
    for (const type of ['sending', 'replyOpened'] as const)
      extras.discussion.on(type, (change) => change.form === form && this.#close(), signal);
    picturesOf(form).onChange(() => this.#close(), signal);
    // The Tab key passes the covered textarea by.
    const skip = ({ key }: KeyboardEvent): void => {
      if (key !== 'Tab') return;
      field.inert = true;
      setTimeout(() => (field.inert = false));
    };
    form.addEventListener('keydown', skip, options);
    // A link in the preview must not lead away from the text.
    const openApart = ({ target }: Event): void =>
      (target as Element).closest('a')?.setAttribute('target', '_blank');
    this.#panel.addEventListener('click', openApart, options);
  }

  #close(): void {
    if (!this.#visit) return;
    this.#visit.abort();
    this.#visit = undefined;
    const wouldLoseFocus = hasFocus(this.#panel) || hasFocus(this.#preview);
    this.#panel.replaceChildren();
    this.#panel.ariaBusy = null;
    this.#select(this.#write);
    if (wouldLoseFocus) this.#write.focus({ preventScroll: true });
  }
}
