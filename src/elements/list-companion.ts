import { rootOf } from '../render/dom.js';
import { AttachedElement, property } from './attached-element.js';
import type { CommentList } from './comment-list.js';

/** An element that works with a `<comment-list>`. */
export abstract class ListCompanion extends AttachedElement {
  /** The id of the `<comment-list>`. Optional if the page has only one. */
  @property() for?: string;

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
