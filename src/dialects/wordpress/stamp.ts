import type { Dialect } from '../../markup/dialect.js';
import { countDigits } from '../../markup/merging/copy-counts.js';
import type { Stamp } from '../../thread/pages.js';
import { statedPagingOf } from './stated-paging.js';
import { pulseMarkOfList } from './tickets.js';

/** For a list as the server has made it. The plugin's revision leaves out only held threads, which its number of threads has. */
export function stampOfList(list: Element | undefined, dialect: Dialect): Stamp {
  const [revision, threads] = [pulseMarkOfList(list)?.revision, statedPagingOf(list)?.threads];
  if (revision === undefined || threads === undefined)
    return { value: countDigits(list, dialect), isExact: false };
  return { value: `${revision}_${threads}`, isExact: true };
}
