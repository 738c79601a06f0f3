import { nothing } from 'lit';
import { moveBefore } from '../move.js';

interface Slot {
  /** Stands in the template. Lit would reinsert the nodes themselves, which reloads a captcha's frame. */
  marker: Comment;
  nodes: ChildNode[];
}

/** The site's own additions to a rendered form, which are children with a `slot` attribute. */
export class Slots {
  readonly #slots = new Map<string, Slot>();

  constructor(readonly host: Element) {
    for (const child of host.querySelectorAll(':scope>[slot]')) {
      const slot = this.#slots.get(child.slot) ?? { marker: new Comment(), nodes: [] };
      const isTemplate = child instanceof HTMLTemplateElement;
      slot.nodes.push(...(isTemplate ? document.importNode(child.content, true).childNodes : [child]));
      this.#slots.set(child.slot, slot);
    }
  }

  marker(name: string): unknown {
    return this.#slots.get(name)?.marker ?? nothing;
  }

  /** Call after each render. Moves the nodes to their markers, and takes out those of slots that are not shown. */
  fill(): void {
    for (const { marker, nodes } of this.#slots.values()) {
      const parent = this.host.contains(marker) && marker.parentNode;
      for (const node of nodes) {
        if (!parent) node.remove();
        else if (node.parentNode !== parent) moveBefore(parent, node, marker);
      }
    }
  }
}
