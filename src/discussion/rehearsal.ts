import type { ListView } from '../backends/backend.js';
import { PageReader } from '../backends/page-reader.js';
import { detailed as dialect } from '../dialects/details.js';
import { entriesOf } from '../markup/batch.js';
import { withoutUnchanged } from '../markup/unchanged.js';
import { prepareFlash } from '../render/flash.js';
import { findOwn, type Attempt } from './own-comment.js';

const SAMPLE =
  '<ol><li id="comment-a"><a href=# itemprop=name>a</a></ol><form id=comment><textarea></textarea></form>';

/** Code is several times slower on its first run, so reading an answer gets a dry run while the server works. */
export function rehearse(attempt: Attempt, list: ListView): void {
  const text = withoutUnchanged(SAMPLE, list.items(), list.strays, dialect);
  const batch = new PageReader(list).read({ text, url: list.address });
  findOwn(batch, { ...attempt, author: '' }, 'lastResort');
  const [sample] = [...entriesOf(list.items(), dialect).slice(-1), ...batch.entries];
  sample?.create(1);
  prepareFlash();
}
