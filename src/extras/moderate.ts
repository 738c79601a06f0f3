import type { CommentActions, ModerationStep } from '../backends/backend.js';
import type { Item } from '../markup/reading/items.js';
import { partOf } from '../markup/reading/parts.js';
import { hasFocus } from '../render/dom.js';
import type { Extras } from './shared/context.js';
import { actionButton, actionsOf, attempt, onNewItems, rowOf, statesOf, textOf } from './shared/controls.js';

const RESULTS = { approve: 'approved', spam: 'markedSpam', trash: 'trashed' } as const;
const OTHERS_CONTROL = 'a[href*=spamcomment],a[href*="dt=spam"],a[href*=approvecomment]';
const HELD_NOTE = '[class*=awaiting-]';

function addButtons(extras: Extras, actions: CommentActions, item: Item, isHeld: boolean): void {
  const { discussion, words } = extras;
  const row = rowOf(extras, item);
  let shown: HTMLElement[] = [];

  const show = (controls: HTMLElement[]): void => {
    const hadFocus = shown.some(hasFocus);
    for (const control of shown) control.remove();
    shown = controls;
    row.append(...controls);
    if (hadFocus) controls.find((control) => control.matches('button'))?.focus();
  };

  /** Shows what a step has done to the comment, or without one how it came. */
  const showResult = (step?: ModerationStep): void => {
    const isWithdrawn = step === 'spam' || step === 'trash';
    textOf(item, discussion.dialect)?.classList.toggle('comment-concealed', isWithdrawn);
    partOf(item, HELD_NOTE)?.classList.toggle('comment-concealed', !!step);
    partOf(item, discussion.dialect.replyLink)?.classList.toggle('comment-concealed', isWithdrawn);
  };

  const recount = async (): Promise<void> => {
    const changed = await discussion.changedComments();
    await changed.recount();
  };

  const take = async (step: ModerationStep): Promise<void> => {
    const undo = await actions.moderate?.(item.id, step);
    const goBack = async (): Promise<void> => {
      await undo?.();
      showSteps();
      discussion.announce(words('undone'));
      recount().catch(console.warn);
    };
    const note = extras.create('span', { textContent: words(RESULTS[step]) });
    showResult(step);
    show([
      note,
      ...(undo ? [actionButton(extras, 'undo', words('undo'), () => attempt(extras, row, goBack))] : []),
    ]);
    discussion.announce(note.textContent);
    recount().catch(console.warn);
  };

  const showSteps = (): void => {
    const steps: ModerationStep[] = isHeld ? ['approve', 'spam', 'trash'] : ['spam', 'trash'];
    showResult();
    show(
      steps.map((step) =>
        actionButton(extras, step, words(step), () => attempt(extras, row, () => take(step))),
      ),
    );
  };
  showSteps();
}

export async function start(extras: Extras): Promise<void> {
  const { discussion, signal } = extras;
  const actions = await actionsOf(discussion);
  if (!actions.moderate || signal.aborted) return;

  const addAll = async (items: Item[]): Promise<void> => {
    const states = await statesOf(
      actions,
      items.map(({ id }) => id),
    );
    for (const item of signal.aborted ? [] : items) {
      const status = states[item.id]?.status;
      if (status && !partOf(item, OTHERS_CONTROL)) addButtons(extras, actions, item, status === 'held');
    }
  };
  onNewItems(extras, (items) => void addAll(items).catch(console.warn));
}
