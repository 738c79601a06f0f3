import type { Dialect } from '../dialect.js';
import { eachItem, listOf, type Item, type Items } from './items.js';

/** A lazy pass over a list's markup. Invalid once that markup changes. */
export class ListReading {
  /** The element that holds the top-level comments. */
  readonly list?: HTMLElement;
  readonly #items: Items = new Map();
  readonly #unread: Iterator<Item>;

  constructor(scope: ParentNode | null | undefined, dialect: Dialect) {
    this.#unread = eachItem(scope, dialect);
    this.readNext();
    this.list = listOf(this.#items);
  }

  /** Returns whether there was another comment. */
  readNext(): boolean {
    const next = this.#unread.next();
    if (!next.done) this.#items.set(next.value.id, next.value);
    return !next.done;
  }

  finish(): Items {
    while (this.readNext());
    return this.#items;
  }
}
