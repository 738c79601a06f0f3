import type { PropertyDeclarations } from 'lit';
import { AttachedElement } from './attached-element.js';
import type { CommentList } from './comment-list.js';

/** An element that works with a `<comment-list>`. */
export abstract class ListCompanion extends AttachedElement {
  static override properties: PropertyDeclarations = { for: { reflect: true } };

  /** The id of the `<comment-list>`. May be left out where the page has one. */
  declare for?: string;

  /** @internal */
  get list(): CommentList | undefined {
    const list = this.for ? document.getElementById(this.for) : document.querySelector('comment-list');
    return list?.localName === 'comment-list' ? (list as CommentList) : undefined;
  }
}
