import type { Discussion } from '../../discussion/discussion.js';
import type { Item } from '../../markup/reading/items.js';

/** An item that is safe to keep: `children` is looked up on access, so it is current and retains no removed replies. */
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
