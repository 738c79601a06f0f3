// All that a form needs until the reader interacts with it: the code for posting loads on the first sign of intent.
import type { Discussion } from '../discussion/discussion.js';
import { keepEarlyDraft } from '../discussion/form/early-draft.js';
import { hasDrafts, type FormBinding } from '../discussion/form/form-binding.js';
import { hasFocus, holds, outermostTarget } from '../render/dom.js';
import { createCodeFaultNotice } from './code-fault.js';

/** The reply link of this discussion that contains `target`. */
export function replyLinkAt(
  target: EventTarget | null,
  { dialect, root }: Discussion,
): HTMLElement | undefined {
  const selector = `${dialect.replyLink},${dialect.scriptedReplyLink}`;
  const link = target instanceof Element ? target.closest<HTMLElement>(selector) : null;
  if (!link || !holds(root, link) || link.closest(`form,${dialect.formBox}`)) return undefined;
  // A link in a commenter's text may imitate a reply link.
  const isGenuine = link.closest(dialect.text)
    ? link.matches(dialect.genuineReplyLink)
    : !link.matches('[rel~=ugc]');
  return isGenuine ? link : undefined;
}

export function cancelLinkAt(
  target: EventTarget | null,
  { form }: FormBinding,
  { dialect }: Discussion,
): HTMLElement | undefined {
  const link = target instanceof Element ? target.closest<HTMLElement>(dialect.cancelLink) : null;
  return link && holds(link.closest(`${dialect.formBox},comment-form`), form) ? link : undefined;
}

export function opensElsewhere({ ctrlKey, metaKey, shiftKey }: MouseEvent): boolean {
  return ctrlKey || metaKey || shiftKey;
}

/** Whether a native submit would reach no handler, or show the reader raw JSON. */
function needsScript({ settings }: FormBinding, discussion: Discussion): boolean {
  return (
    !!(discussion.settings.backend ?? settings.ajaxAction) ||
    discussion.dialect.apiRoute.test(settings.action ?? '')
  );
}

function sayCodeIsMissing(near: Element, { host, signal }: FormBinding): void {
  const notice = createCodeFaultNotice(host);
  if (near.nextElementSibling?.matches('.comment-notice')) near.nextElementSibling.remove();
  near.after(notice);
  addEventListener('online', () => notice.remove(), { once: true, signal });
}

/**
 * Calls `prepare` as soon as the reader may want to write. A click or submit before it has finished is held back and
 * then replayed. If the code fails to load, the browser handles the replayed event natively.
 */
export function awaitIntent(
  binding: FormBinding,
  discussion: Discussion,
  prepare: () => Promise<unknown>,
): void {
  const { form, signal } = binding;
  let state: 'waiting' | 'holding' | 'repeating' | 'ready' = 'waiting';
  const noteUnsent = keepEarlyDraft(binding, () => state !== 'ready');
  const getReady = async (): Promise<void> => {
    await prepare();
    if (state === 'waiting') state = 'ready';
  };

  const holdBack = async (event: Event, near: Element, repeat: () => void): Promise<void> => {
    if (state === 'ready' || state === 'repeating') return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (state === 'holding') return;
    state = 'holding';
    const isReady = await getReady().then(
      () => true,
      () => false,
    );
    // A form cannot be resubmitted while its submit event is being dispatched.
    await new Promise((resume) => setTimeout(resume));
    state = 'repeating';
    if (isReady || (navigator.onLine && !needsScript(binding, discussion))) {
      repeat();
    } else {
      noteUnsent();
      sayCodeIsMissing(near, binding);
    }
    state = isReady ? 'ready' : 'waiting';
  };

  const linkAt = (target: EventTarget | null): HTMLElement | undefined =>
    replyLinkAt(target, discussion) ?? cancelLinkAt(target, binding, discussion);

  const onIntent = ({ target }: Pick<Event, 'target'>): void => {
    if (state === 'waiting' && (holds(form, target as Node) || linkAt(target)))
      getReady().catch(console.warn);
  };
  const onClick = (event: MouseEvent): void => {
    const link = linkAt(event.target);
    if (link && !opensElsewhere(event)) void holdBack(event, link, () => link.click());
  };
  const onSubmit = (event: SubmitEvent): void => {
    if (event.target === form) void holdBack(event, form, () => form.requestSubmit(event.submitter));
  };

  const options = { signal, capture: true };
  const page = outermostTarget(form);
  for (const type of ['focusin', 'input', 'pointerdown']) page.addEventListener(type, onIntent, options);
  // An iframe, such as a rich text editor's, takes the focus without a `focusin` event.
  addEventListener('blur', () => onIntent({ target: document.activeElement }), { signal });
  // A site's script may act on the touch, and so prevent the click.
  page.addEventListener('touchstart', (event) => linkAt(event.target) && event.stopPropagation(), options);
  page.addEventListener('click', onClick, options);
  page.addEventListener('submit', onSubmit, options);
  if (hasFocus(form) || hasDrafts(binding)) getReady().catch(console.warn);
}
