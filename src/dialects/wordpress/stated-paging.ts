// What the WordPress plugin states about a page of comments. docs/wordpress.md describes it.
import type { StatedPaging } from '../../markup/dialect.js';
import { oneOf } from '../../support/setting-values.js';

const MARKED = '[class*=comment-paging-]';
const MARK = /\bcomment-paging-(\d+)-(\d+)-(\d+)-(asc|desc|any)\b/;

export function statedPagingOf(list: Element | undefined): StatedPaging | undefined {
  const [mark, page, pages, threads, order] = MARK.exec(list?.querySelector(MARKED)?.className ?? '') ?? [];
  if (!mark) return undefined;
  return {
    page: Number(page),
    pages: Number(pages),
    threads: Number(threads),
    order: oneOf(order, 'asc', 'desc'),
  };
}

/** Removes a comment's paging class, which would be wrong in another page, such as a copy of this one that is kept for Back. */
export function dropStatedPaging(comment: Element): void {
  const holder = comment.matches(MARKED) ? comment : comment.querySelector(MARKED);
  const [mark] = MARK.exec(holder?.className ?? '') ?? [];
  if (mark) holder?.classList.remove(mark);
}
