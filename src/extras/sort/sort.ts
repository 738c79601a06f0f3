import { connectionFault } from '../../backends/failure.js';
import { createNotice } from '../../render/notice.js';
import { adoptStyles } from '../../render/styles.js';
import type { Order } from '../../thread/order.js';
import type { Extras } from '../shared/context.js';
import css from './sort.css?inline';

export function start(extras: Extras): void {
  adoptStyles(css);
  const { discussion, words } = extras;
  const group = extras.create('div', { className: 'comments-sort', role: 'group', ariaLabel: words('sort') });

  const choose = async (order: Order): Promise<void> => {
    if (group.ariaBusy || order === discussion.order) return;
    group.ariaBusy = 'true';
    group.querySelector('.comment-notice')?.remove();
    const error = await discussion.sort(order).catch(() => words(connectionFault()));
    if (error) group.append(createNotice('alert', error));
    group.ariaBusy = null;
    update();
  };

  const buttons = new Map<Order, HTMLElement>();
  for (const order of ['asc', 'desc'] as const) {
    const button = extras.button(`comments-sort-${order}`, () => choose(order));
    button.textContent = words(order === 'asc' ? 'oldest' : 'newest');
    buttons.set(order, button);
    group.append(button);
  }

  const update = (): void => {
    for (const [order, button] of buttons) button.ariaPressed = String(order === discussion.order);
    if (discussion.items().size > 0 && !group.isConnected) extras.placeAbove(group);
  };
  extras.onChange(update);
}
