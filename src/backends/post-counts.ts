// Combines the comment counts that are wanted at the same time into one call per server.
import type { BackendConfig } from './backend.js';
import { openBackend } from './open-backend.js';
import { isNetwork, loadRestCount, locatorOf } from './table.js';

interface Batch {
  config: BackendConfig;
  posts: string[];
  counts: Promise<(number | undefined)[]>;
}

const gathering = new Set<Batch>();

async function ask(
  config: BackendConfig,
  posts: string[],
  language: string,
): Promise<(number | undefined)[]> {
  if (!config.backend) return (await loadRestCount()).countOverRest(config.src, posts);
  // A social network takes one post per request.
  const each = isNetwork(config) ? posts.map((post) => [post]) : [posts];
  return (await Promise.all(each.map((some) => fetchBackendCounts(config, some, language)))).flat();
}

async function fetchBackendCounts(
  config: BackendConfig,
  posts: string[],
  language: string,
): Promise<number[]> {
  const server = await openBackend({ ...config, post: posts[0] }, language);
  return (await server.count?.(posts)) ?? [];
}

function gather(config: BackendConfig, language: string): Batch {
  const posts: string[] = [];
  const counts = new Promise((resume) => setTimeout(resume)).then(() => {
    gathering.delete(batch);
    return ask(config, posts, language);
  });
  const batch: Batch = { config, posts, counts };
  gathering.add(batch);
  return batch;
}

/** Resolves with undefined if no post or server is named, or the server reports no count. */
export async function countOf(named: BackendConfig, language: string): Promise<number | undefined> {
  const { backend, src } = named;
  const post = named.post ?? (backend ? locatorOf(named).post : undefined);
  if (!post) return undefined;
  const isSame = ({ config }: Batch): boolean => config.backend === backend && config.src === src;
  const { posts, counts } = [...gathering].find(isSame) ?? gather({ backend, src }, language);
  if (!posts.includes(post)) posts.push(post);
  const count = (await counts)[posts.indexOf(post)];
  return Number.isInteger(count) ? count : undefined;
}
