import { entriesOf } from '../markup/batch.js';
import { readItems } from '../markup/items.js';
import { parse } from '../markup/sanitize.js';
import { flash } from '../render/flash.js';
import { findOwn, type Attempt } from './own-comment.js';

const SAMPLE = '<li id=comment-a><a href=# class=fn>a</a>';

/** Code is several times slower on its first run, so reading an answer gets a dry run while the server works. */
export function rehearse(attempt: Attempt): void {
  const entries = entriesOf(readItems(parse(SAMPLE)));
  entries[0]?.create(1);
  findOwn({ entries }, { ...attempt, author: '' }, true, true);
  // Adding the flash's styles takes a pass over the whole page.
  flash([]);
}
