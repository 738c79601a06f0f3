// GitHub's <markdown-toolbar> and paste-markdown write only Markdown, and define global elements. See docs/toolbar.md.
import { commentBox } from '../../markup/form/fields.js';
import type { Extras } from '../shared/context.js';
import { textToolsOf, type ToolRow } from '../shared/text-tools.js';
import { createToolbar } from './buttons.js';
import { Formatter } from './formatter.js';
import { offerOf, type Offer } from './offer.js';
import { Row } from './tool-row.js';
import css from './toolbar.css?inline';

export const styles = css;

/** TinyMCE writes in a frame, and Quicktags has no role, so those go by their classes. */
const OTHER_EDITOR = `[contenteditable]:not([contenteditable=false]),[role=toolbar]:not(.comment-tools *),
  .wp-editor-wrap,.quicktags-toolbar,.mce-tinymce,.tox-tinymce,.cke,.CodeMirror`;

function equip(extras: Extras, offer: Offer, field: HTMLTextAreaElement, signal: AbortSignal): ToolRow {
  const { translate } = extras;
  const row = new Row(extras, field, signal);
  row.addButtons(
    createToolbar(new Formatter(field, offer, translate('formatLink'), signal), translate),
    'append',
  );
  return row;
}

/** The row goes again if another editor starts later. */
function equipForm(extras: Extras, offer: Offer, form: HTMLFormElement): ToolRow | undefined {
  const field = commentBox(form, extras.discussion.dialect);
  if (!field || form.querySelector(OTHER_EDITOR)) return undefined;
  const lifetime = new AbortController();
  const observer = new MutationObserver(() => {
    if (form.querySelector(OTHER_EDITOR) || !form.contains(field)) lifetime.abort();
  });
  observer.observe(form, { childList: true, subtree: true, attributeFilter: ['contenteditable'] });
  lifetime.signal.addEventListener('abort', () => observer.disconnect());
  extras.onStop(() => lifetime.abort());
  return equip(extras, offer, field, lifetime.signal);
}

export async function start(extras: Extras): Promise<void> {
  const { discussion, signal } = extras;
  const form = extras.formAccess?.form;
  if (!form) return;
  const tools = textToolsOf(discussion);
  const row = offerOf(extras).then((offer) => {
    if (offer.formats.length === 0 || signal.aborted) return undefined;
    tools.equipEditBoxes((field, lifetime) => equip(extras, offer, field, lifetime), signal);
    return equipForm(extras, offer, form);
  });
  tools.rows.set(extras, row);
  await row;
}
