import type { Dialect } from '../../markup/dialect.js';
import { countDigits } from '../../markup/merging/copy-counts.js';
import type { Stamp } from '../../thread/pages.js';
import { statedPagingOf } from './stated-paging.js';
import { pulseMarkOfList } from './tickets.js';

/** The stamp of a server-rendered list. The plugin's revision misses only held threads, which the thread count covers. */
export function stampOfList(list: Element | undefined, dialect: Dialect): Stamp {
  const [revision, threads] = [pulseMarkOfList(list)?.revision, statedPagingOf(list)?.threads];
  if (revision === undefined || threads === undefined)
    return { value: countDigits(list, dialect), isExact: false };
  return { value: `${revision}_${threads}`, isExact: true };
}
