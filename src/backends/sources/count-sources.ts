import type { BackendConfig } from '../backend.js';
import { membersOf } from '../data/thread-entries.js';
import { poolFor } from '../post-counts.js';
import type { SourceSettings } from '../settings.js';
import { combine } from './combine.js';
import { readAvailable } from './read-source.js';

/** How many comments a list shows from these sources. They default to the page that `post` names, if it is a path. */
export async function countSources(
  sources: SourceSettings[],
  { post }: BackendConfig,
  language: string,
  signal: AbortSignal,
): Promise<number> {
  const page = post?.startsWith('/') ? post : undefined;
  const threads = sources.map(({ backend, src, post, hide, optional }) => {
    const source = { backend, src, post, hide, optional, page };
    return poolFor(source).run(() => readAvailable(source, language, signal));
  });
  return combine(await Promise.all(threads), { settings: { id: '' }, order: () => 'asc' }).flatMap(membersOf)
    .length;
}
