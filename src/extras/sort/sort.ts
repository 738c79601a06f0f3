import { codeFault } from '../../backends/failure.js';
import type { Item } from '../../markup/reading/items.js';
import { createNotice } from '../../render/notice.js';
import { oneOf } from '../../support/setting-values.js';
import type { Sorting } from '../../thread/order.js';
import type { Extras } from '../shared/context.js';
import { actionsOf, statesOf } from '../shared/controls.js';

export { default as styles } from './sort.css?inline';

const LABELS = { asc: 'oldest', desc: 'newest', likes: 'mostLiked' } as const;

/** Reads like counts from the buttons or the markup, and requests the rest from the server. */
async function countLikes(extras: Extras, threads: Item[]): Promise<number[]> {
  const known = threads.map((thread) => {
    const tally = extras.plugin?.tallyOf(thread);
    return Number(thread.element.dataset.likes ?? (tally && (tally.count ?? -1)));
  });
  const unknown = threads.filter((_, place) => Number.isNaN(known[place])).map(({ id }) => id);
  const states = unknown.length > 0 ? await statesOf(await actionsOf(extras), unknown) : {};
  return threads.map(({ id }, place) => states[id]?.likes ?? (known[place] || 0));
}

export function start(extras: Extras): void {
  const { discussion, settings, translate } = extras;
  const group = extras.createBar({ className: 'comments-sort', role: 'group', ariaLabel: translate('sort') });
  discussion.countLikes = (threads) => countLikes(extras, threads);

  const choose = async (sorting: Sorting): Promise<void> => {
    if (group.ariaBusy || sorting === discussion.shown?.model.sorting) return;
    group.ariaBusy = 'true';
    group.querySelector('.comment-notice')?.remove();
    const error = await discussion
      .browse()
      .then(({ sorter }) => sorter.sort(sorting))
      .catch(() => translate(codeFault()));
    if (error) group.append(createNotice('alert', error));
    group.ariaBusy = null;
    update();
  };

  const offered: Sorting[] = oneOf(settings.sortable, 'likes') ? ['asc', 'desc', 'likes'] : ['asc', 'desc'];
  const buttons = offered.map((sorting) => {
    const button = extras.button(`comments-sort-${sorting}`, () => choose(sorting));
    button.textContent = translate(LABELS[sorting]);
    button.dataset.order = sorting;
    return button;
  });
  group.append(...buttons);

  const update = (): void => {
    for (const button of buttons)
      button.ariaPressed = String(button.dataset.order === discussion.shown?.model.sorting);
    if (discussion.items().size > 0 && (group.hidden || !group.isConnected)) extras.bars.add(group);
  };
  extras.onChange(update);
}
