import { NOTIFY_FIELD } from '../backends/backend.js';
import { postUrl } from '../markup/reading/page-urls.js';
import { ancestorsOf, create } from '../render/dom.js';
import { read, write } from '../support/storage.js';
import type { Extras } from './shared/context.js';
import { actionsOf } from './shared/controls.js';

const OTHERS_FIELD = `:is(input,select):is([name*=notif i],[name*=subscribe i]):not([name*=blog],[name*=newsletter i],[type=hidden])`;

let boxes = 0;

/** Ticking the box is not enough to get mail, so a hint says what else is needed. */
function explain(
  { discussion, translate, signal }: Extras,
  form: HTMLFormElement,
  box: HTMLInputElement,
  label: Element,
): void {
  const hint = create('small', { className: 'comment-notify-hint', role: 'status' });
  hint.style.display = 'block';
  label.append(hint);
  const update = async (): Promise<void> => {
    // Imported lazily: the module is in the posting chunk, which a reader who only reads must not fetch.
    const fields = box.checked ? await import('../markup/form/fields.js').catch(() => undefined) : undefined;
    const lacksEmail = fields?.visibleField(form, discussion.dialect.emailField)?.value.trim() === '';
    const parts = [...(lacksEmail ? [translate('notifyEmail')] : []), translate('notifyConfirm')];
    const text = box.checked ? parts.join(' ') : '';
    if (hint.textContent !== text) hint.textContent = text;
  };
  for (const type of ['input', 'change']) form.addEventListener(type, update, { signal });
  void update();
}

/** Themes often style their own checkbox by id, and put every other input and label on a line of its own. */
function keepBeside(box: HTMLElement, label: HTMLElement, signal: AbortSignal): void {
  const force = ({ style }: HTMLElement, values: Record<string, string>): void => {
    for (const [name, value] of Object.entries(values)) style.setProperty(name, value, 'important');
  };
  const fit = (): void => {
    if (box.offsetWidth > 2 * box.offsetHeight)
      force(box, { width: 'auto', 'min-width': '0', height: 'auto', 'min-height': '0', flex: 'none' });
    const [own, other] = [box.getBoundingClientRect(), label.getBoundingClientRect()];
    const distance = Math.max(other.left - own.right, own.left - other.right);
    const isApart = other.top >= own.bottom || distance > 2 * own.width;
    // A theme may hide the checkbox, and draw its own in the label.
    if (!isApart || own.width <= 1 || !box.parentElement) return;
    force(box.parentElement, {
      display: 'flex',
      'flex-flow': 'row',
      'align-items': 'baseline',
      gap: '0.5em',
    });
    force(box, { flex: 'none', margin: '0' });
    force(label, { flex: '1', margin: '0' });
  };
  fit();
  // The form may be hidden at first, and a theme's rule may apply only on phones.
  const observer = new ResizeObserver(() => requestAnimationFrame(fit));
  observer.observe(box);
  signal.addEventListener('abort', () => observer.disconnect());
}

export async function start(extras: Extras): Promise<void> {
  const { discussion, translate, signal } = extras;
  const form = extras.formAccess?.form;
  const submit = form?.querySelector('[type=submit],button:not([type])');
  if (!form || !submit || form.querySelector(OTHERS_FIELD)) return;
  const actions = await actionsOf(extras);
  if (!(await actions.canNotify?.()) || signal.aborted) return;

  const id = `comment-notify-${++boxes}`;
  const row = extras.create('p', {
    className: `comment-notify ${discussion.dialect.names.checkboxRowClass}`,
  });
  const box = create('input', { type: 'checkbox', name: NOTIFY_FIELD, value: '1', id });
  const model = form.querySelector('[type=checkbox]');
  const label = create('label', { htmlFor: id, textContent: translate('notify') });
  row.append(box, ' ', label);
  const buttonRow = [submit, ...ancestorsOf(submit)].findLast(
    (block) => form.contains(block) && !block.querySelector('textarea'),
  );
  buttonRow?.before(row);
  // The draft survives a reload, so the checkbox's state does too.
  const key = `notify:${postUrl(location.href)} ${discussion.postId ?? ''}`;
  box.checked = !!read(key, 'sessionStorage');
  box.addEventListener('change', () => write(key, box.checked ? {} : undefined, 'sessionStorage'));
  explain(extras, form, box, label);
  if (model) box.style.margin = getComputedStyle(model).margin;
  keepBeside(box, label, signal);
}
