import { createNotice } from '../render/notice.js';
import type { Order } from '../thread/order.js';
import { adoptStyles } from '../render/styles.js';
import css from './sort.css?inline';
import type { Extras } from './extras.js';

export function start(extras: Extras): void {
  adoptStyles(css);
  const { list, words } = extras;
  const group = extras.create('div', 'comments-sort');
  group.setAttribute('role', 'group');
  group.ariaLabel = words('sort');

  const choose = async (order: Order): Promise<void> => {
    if (group.ariaBusy || order === (list.knownOrder ?? 'asc')) return;
    group.ariaBusy = 'true';
    group.querySelector('p')?.remove();
    const error = await Promise.all([list.controller(), import('./reorder.js')]).then(
      ([controller, { reorder }]) => reorder(controller, order),
      () => words(navigator.onLine ? 'network' : 'offline'),
    );
    if (error) group.append(createNotice('alert', error));
    group.ariaBusy = null;
    update();
  };

  const buttons = (['asc', 'desc'] as const).map((order) => {
    const button = extras.button(`comments-sort-${order}`, () => choose(order));
    button.textContent = words(order === 'asc' ? 'oldest' : 'newest');
    return [group.appendChild(button), order] as const;
  });

  const update = (): void => {
    for (const [button, order] of buttons) button.ariaPressed = `${order === (list.knownOrder ?? 'asc')}`;
    if (list.threads[0] && !group.isConnected) extras.placeAbove(group);
  };
  extras.onChange(update);
}
