import { NOTIFY_FIELD } from '../backends/backend.js';
import { CONSENT_ROW_CLASS } from '../dialects/wordpress/names.js';
import { postAddress } from '../dialects/wordpress/pages.js';
import { visibleField } from '../markup/form/fields.js';
import { ancestorsOf, create } from '../render/dom.js';
import { read, write } from '../support/storage.js';
import type { Extras } from './shared/context.js';
import { actionsOf } from './shared/controls.js';

const OTHERS_FIELD = `:is(input,select):is([name*=notif i],[name*=subscribe i]):not([name*=blog],[name*=newsletter i],[type=hidden])`;

let boxes = 0;

/** A ticked box sends no mail yet, so the reader is told what else it takes. */
function explain(
  { discussion, words, signal }: Extras,
  form: HTMLFormElement,
  box: HTMLInputElement,
  label: Element,
): void {
  const hint = create('small', { className: 'comment-notify-hint', role: 'status' });
  hint.style.display = 'block';
  label.append(hint);
  const update = (): void => {
    const lacksEmail = visibleField(form, discussion.dialect.emailField)?.value.trim() === '';
    const parts = [...(lacksEmail ? [words('notifyEmail')] : []), words('notifyConfirm')];
    const text = box.checked ? parts.join(' ') : '';
    if (hint.textContent !== text) hint.textContent = text;
  };
  for (const type of ['input', 'change']) form.addEventListener(type, update, { signal });
  update();
}

export async function start(extras: Extras): Promise<void> {
  const { discussion, words, signal } = extras;
  const form = extras.formAccess?.form;
  const submit = form?.querySelector('[type=submit],button:not([type])');
  if (!form || !submit || form.querySelector(OTHERS_FIELD)) return;
  const actions = await actionsOf(discussion);
  if (!(await actions.canNotify?.()) || signal.aborted) return;

  const id = `comment-notify-${++boxes}`;
  const row = extras.create('p', { className: `comment-notify ${CONSENT_ROW_CLASS}` });
  const box = create('input', { type: 'checkbox', name: NOTIFY_FIELD, value: '1', id });
  const model = form.querySelector('[type=checkbox]');
  const label = create('label', { htmlFor: id, textContent: words('notify') });
  row.append(box, ' ', label);
  const buttonRow = [submit, ...ancestorsOf(submit)].findLast(
    (block) => form.contains(block) && !block.querySelector('textarea'),
  );
  buttonRow?.before(row);
  // A reload keeps the reader's text, so it keeps this wish too.
  const key = `notify:${postAddress(location.href)} ${discussion.postId ?? ''}`;
  box.checked = !!read(key, 'sessionStorage');
  box.addEventListener('change', () => write(key, box.checked ? {} : undefined, 'sessionStorage'));
  explain(extras, form, box, label);
  // Themes often style their own box by its id, and every other input as a line of text.
  if (model) box.style.margin = getComputedStyle(model).margin;
  if (box.offsetWidth > 2 * box.offsetHeight) box.style.width = 'auto';
}
