import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';

export const BUDGET = { reading: 20_000, paging: 28_000, posting: 90_000 };

/** The gzipped size of the widget's files that a reader has fetched so far. */
export function bytesFetched(reader) {
  const files = new Set(
    reader.requests.flatMap((request) => /:\d+\/js\/([\w./-]+\.js)/.exec(request)?.[1] ?? []),
  );
  if (!files.size) throw new Error('The page has not fetched the widget.');
  return [...files].reduce((sum, file) => sum + gzipSync(readFileSync(`dist/${file}`)).length, 0);
}
