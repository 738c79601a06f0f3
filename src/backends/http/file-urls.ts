import { currentPageKey } from '../../support/current-page.js';
import { folderOf } from '../../support/page-folder.js';
import type { BackendConfig } from '../backend.js';
import { keysOf } from '../post-keys.js';

/** A file's `src` with `{path}` filled in, for each folder where `import` may have put the page's comments. The likeliest is first. */
export function fileUrlsOf({ src = '', page }: BackendConfig): string[] {
  if (!src.includes('{path}')) return [src];
  const keys = keysOf(page ? { post: page } : { post: currentPageKey(), formerPost: location.pathname });
  const urls = keys.map((key) => {
    const path = encodeURI(folderOf(key) ?? '').replaceAll('#', '%23');
    return src.replace(/\/?{path}/, () => path && `/${path}`);
  });
  return [...new Set(urls)];
}
