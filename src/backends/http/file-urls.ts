import { currentPageKey, formerPageKey } from '../../support/current-page.js';
import { folderOf } from '../../support/page-folder.js';
import type { BackendConfig } from '../backend.js';
import { keysOf } from '../post-keys.js';

/** A file's `src` with `{path}` filled in, for each folder where `import` may have put the page's comments. The likeliest is first. */
export function fileUrlsOf({ src = '', page }: BackendConfig): string[] {
  if (!src.includes('{path}')) return [src];
  const key = page ?? currentPageKey();
  // The path alone is another page's, where a query names this one.
  const formerPost = page || key.includes('?') ? undefined : formerPageKey();
  const paths = keysOf({ post: key, formerPost }).map(
    (each) => `/${encodeURI(folderOf(each) ?? '').replaceAll('#', '%23')}`,
  );
  // A site's own files may be under the path as it is, with characters that `import` escapes.
  if (formerPost) paths.push(formerPost.replace(/\/index\.html?$/, ''));
  return [...new Set(paths.map((path) => src.replace(/\/?{path}/, () => path.replace(/\/$/, ''))))];
}
