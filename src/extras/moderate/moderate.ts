import type { CommentActions, ModerationStep } from '../../backends/backend.js';
import type { Item } from '../../markup/reading/items.js';
import { partOf } from '../../markup/reading/parts.js';
import { isPinned } from '../../markup/reading/states.js';
import { isList } from '../../render/dom.js';
import { createNotice } from '../../render/notice.js';
import { bringIntoView, focusComment } from '../../render/viewport.js';
import { once } from '../../support/once.js';
import type { Extras } from '../shared/context.js';
import { actionButton, actionsOf, attempt, focusAfterRemoval, statesOf } from '../shared/controls.js';
import { lineOf } from '../shared/line/lines.js';

const RESULTS = { approve: 'approved', hold: 'held', spam: 'markedSpam', trash: 'trashed' } as const;
const OTHERS_CONTROL = 'a[href*=spamcomment],a[href*="dt=spam"],a[href*=approvecomment]';

class Moderation {
  constructor(
    readonly extras: Extras,
    readonly actions: CommentActions,
  ) {}

  async addButtons(items: Item[]): Promise<void> {
    const { extras, actions } = this;
    const states = await statesOf(
      actions,
      items.map(({ id }) => id),
    );
    for (const item of extras.signal.aborted ? [] : items) {
      const status = states[item.id]?.status;
      if (!status || !item.element.isConnected || partOf(item, OTHERS_CONTROL)) continue;
      const line = lineOf(extras, item);
      const [approve, hold, spam, trash] = (['approve', 'hold', 'spam', 'trash'] as const).map((step) =>
        actionButton(extras, step, extras.translate(step), () =>
          line.attempt(() => this.#take(step, line.item)),
        ),
      );
      const first = status === 'held' ? [approve] : [this.#pinButton(item), actions.canHold && hold];
      line.set(
        'moderation',
        [...first, spam, trash].filter((button) => !!button),
      );
    }
  }

  #pinButton(item: Item): HTMLElement | undefined {
    const { extras, actions } = this;
    if (!actions.pin || item.parent) return undefined;
    const wasPinned = isPinned(item);
    const toggle = async (): Promise<void> => {
      await actions.pin?.(item.id, !wasPinned);
      const refocus = focusAfterRemoval(extras, item);
      const current = await this.#refresh(item.id);
      if (current) focusComment(current.element);
      else refocus();
      extras.discussion.announce(extras.translate(wasPinned ? 'undone' : 'pinned'));
    };
    const button = actionButton(extras, 'pin', extras.translate('pin'), () =>
      lineOf(extras, item).attempt(toggle),
    );
    button.ariaPressed = String(wasPinned);
    return button;
  }

  async #take(step: ModerationStep, item: Item): Promise<void> {
    const { extras } = this;
    const undo = await this.actions.moderate?.(item.id, step);
    const isGone = step === 'spam' || step === 'trash';
    const standIn = isGone ? this.#standInFor(item) : undefined;
    const current = await this.#refresh(item.id, isGone);
    const result = extras.create('div', { className: 'comment-actions', tabIndex: -1 });
    result.append(extras.create('span', { textContent: extras.translate(RESULTS[step]) }));
    if (undo) result.append(this.#undoButton(item.id, once(undo), standIn ?? result, result));
    if (standIn) standIn.append(result);
    else if (current) lineOf(extras, current).panel.append(result);
    (result.querySelector('button') ?? result).focus({ preventScroll: true });
    // A held comment grows by its notices, and a pinned one leaves the top of the list.
    if (step === 'hold' && current && current.element.getBoundingClientRect().top < 0)
      current.element.scrollIntoView({ behavior: 'instant' });
    if (current) bringIntoView(result);
    extras.discussion.announce(extras.translate(RESULTS[step]));
  }

  #undoButton(id: string, undo: () => Promise<unknown>, outer: Element, result: HTMLElement): HTMLElement {
    const { extras } = this;
    const { discussion, translate } = extras;
    const goBack = async (): Promise<void> => {
      await undo();
      const current = await this.#refresh(id);
      if (!current) throw new Error(`${translate('undone')} ${translate('tryReload')}`);
      const holder = outer.parentElement;
      outer.remove();
      if (holder && isList(holder) && holder.childElementCount === 0) holder.remove();
      focusComment(current.element, false);
      discussion.announce(translate('undone'));
    };
    return actionButton(extras, 'undo', translate('undo'), () => attempt(extras, result, goBack));
  }

  /** A placeholder for a comment that is about to be removed, to hold the Undo button. */
  #standInFor(item: Item): HTMLElement {
    const standIn = this.extras.create(item.element.matches('li') ? 'li' : 'div', {
      className: 'comment-withdrawn',
    });
    standIn.style.listStyle = 'none';
    item.nodes[0]?.before(standIn);
    return standIn;
  }

  /** Resolves with the refreshed item, or undefined if it has left the list. */
  async #refresh(id: string, isGone = false): Promise<Item | undefined> {
    const { discussion, translate } = this.extras;
    const { changed } = await discussion.browse();
    const action = { isGone, url: this.actions.pageOf?.(id), moved: this.actions.movedWith?.(id) };
    const isFresh = await changed.refresh(id, action);
    const current = discussion.items().get(id);
    if (current && !isFresh)
      lineOf(this.extras, current).panel.append(createNotice('alert', translate('tryReload')));
    return current;
  }
}

export async function start(extras: Extras): Promise<void> {
  const actions = await actionsOf(extras);
  if (!actions.moderate || extras.signal.aborted) return;
  const moderation = new Moderation(extras, actions);
  extras.onNear((items) => void moderation.addButtons(items).catch(console.warn));
}
