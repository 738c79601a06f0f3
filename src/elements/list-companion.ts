import type { PropertyDeclarations } from '@lit/reactive-element';
import { rootOf } from '../render/dom.js';
import { AttachedElement } from './attached-element.js';
import type { CommentList } from './comment-list.js';

/** An element that works with a `<comment-list>`. */
export abstract class ListCompanion extends AttachedElement {
  static override properties: PropertyDeclarations = { for: {} };

  /** The id of the `<comment-list>`. Optional if the page has only one. */
  declare for?: string;

  /** @internal */
  get list(): CommentList | undefined {
    const root = rootOf(this);
    const list = this.for ? root.getElementById(this.for) : root.querySelector('comment-list');
    return list?.localName === 'comment-list' ? (list as CommentList) : undefined;
  }

  /** Restarts the element if the list appears later, or is replaced. */
  protected followList(signal: AbortSignal): void {
    const { list } = this;
    const check = (): void => {
      if (this.list !== list) this.reset();
    };
    rootOf(this).addEventListener('comments-paging', check, { signal });
  }
}
