import type { ListView } from '../backends/backend.js';
import { PageReader } from '../backends/page-reader.js';
import { detailed as dialect } from '../dialects/details.js';
import { entriesOf } from '../markup/batch.js';
import { prepareFlash } from '../render/flash.js';
import { findOwn } from './own-comment.js';

const SAMPLE =
  '<ol><li id="comment-a"><a href=# itemprop=name>a</a></ol><form id=comment><textarea></textarea></form>';

/** Code is several times slower on its first run, so reading an answer gets a dry run while the server works. */
export async function rehearse(list: ListView): Promise<void> {
  const batch = await new PageReader(list).read({ text: SAMPLE, url: list.address }, true);
  findOwn(batch, { text: 'a', author: '', parent: '', after: 0 }, 'lastResort');
  const last = new Map([...list.items()].slice(-1));
  for (const sample of [...entriesOf(last, dialect), ...batch.entries]) sample.create(1);
  prepareFlash();
}
