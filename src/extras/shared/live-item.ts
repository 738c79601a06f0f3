import type { Discussion } from '../../discussion/discussion.js';
import type { Item } from '../../markup/reading/items.js';

/** An item that is safe to keep: it looks its replies up, so it has the present ones and retains none that have left. */
export function liveItem(discussion: Discussion, { id, parent, depth, element, nodes }: Item): Item {
  return {
    id,
    parent,
    depth,
    element,
    nodes,
    get children(): Item[] {
      const current = discussion.items().get(id);
      return current?.element === element ? current.children : [];
    },
  };
}
