import { detailed as dialect } from '../dialects/details.js';
import { entriesOf } from '../markup/batch.js';
import { readItems } from '../markup/items.js';
import { parse } from '../markup/sanitize.js';
import { prepareFlash } from '../render/flash.js';
import { findOwn, type Attempt } from './own-comment.js';

const SAMPLE = '<li id=comment-a><a href=# itemprop=name>a</a>';

/** Code is several times slower on its first run, so reading an answer gets a dry run while the server works. */
export function rehearse(attempt: Attempt): void {
  const entries = entriesOf(readItems(parse(SAMPLE), dialect), dialect);
  entries[0]?.create(1);
  findOwn({ entries }, { ...attempt, author: '' }, 'lastResort');
  prepareFlash();
}
