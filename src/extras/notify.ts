import { NOTIFY_FIELD } from '../backends/backend.js';
import { CONSENT_ROW_CLASS } from '../dialects/wordpress/names.js';
import { postAddress } from '../dialects/wordpress/pages.js';
import { ancestorsOf, create } from '../render/dom.js';
import { read, write } from '../support/storage.js';
import type { Extras } from './shared/context.js';
import { actionsOf } from './shared/controls.js';

const OTHERS_FIELD = `:is(input,select):is([name*=notif i],[name*=subscribe i]):not([name*=blog],[name*=newsletter i],[type=hidden])`;

let boxes = 0;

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
  row.append(box, ' ', create('label', { htmlFor: id, textContent: words('notify') }));
  const buttonRow = [submit, ...ancestorsOf(submit)].findLast(
    (block) => form.contains(block) && !block.querySelector('textarea'),
  );
  buttonRow?.before(row);
  // A reload keeps the reader's text, so it keeps this wish too.
  const key = `notify:${postAddress(location.href)} ${discussion.postId ?? ''}`;
  box.checked = !!read(key, 'sessionStorage');
  box.onchange = () => write(key, box.checked ? {} : undefined, 'sessionStorage');
  // Themes often style their own box by its id, and every other input as a line of text.
  if (model) box.style.margin = getComputedStyle(model).margin;
  if (box.offsetWidth > 2 * box.offsetHeight) box.style.width = 'auto';
}
