// Combines the comment counts that are wanted at the same time into a few calls for each server.
import { Pool } from '../support/pool.js';
import type { BackendConfig } from './backend.js';
import { isNetwork } from './names.js';
import { openBackend } from './open-backend.js';
import { loadRestCount, locatorOf } from './table.js';

const MAX_POSTS = 50;
/** The posts' length in a URL. Each has several keys, and servers commonly refuse a URL of more than 8,000 characters. */
const MAX_LENGTH = 1600;
const MAX_REQUESTS_AT_ONCE = 4;

type Count = number | undefined;

interface Batch {
  config: BackendConfig;
  posts: string[];
  /** A count may still be on its way. */
  counts: Promise<(Count | Promise<Count>)[]>;
}

const gathering = new Set<Batch>();
const pools = new Map<unknown, Pool>();

/** Limits the requests for counts that one server gets at a time. */
export function poolFor({ backend, src }: BackendConfig): Pool {
  const server = src ?? backend;
  const pool = pools.get(server) ?? new Pool(MAX_REQUESTS_AT_ONCE);
  pools.set(server, pool);
  return pool;
}

function lengthOf(posts: string[]): number {
  // Encoded twice, as Waline is asked for a path both as it is and decoded.
  return encodeURIComponent(encodeURI(posts.join())).length;
}

function hasRoom({ config, posts }: Batch, post: string): boolean {
  // A social network takes one post per request.
  return !isNetwork(config) && posts.length < MAX_POSTS && lengthOf([...posts, post]) <= MAX_LENGTH;
}

async function ask(config: BackendConfig, posts: string[], language: string): Batch['counts'] {
  const pool = poolFor(config);
  if (!config.backend) return (await loadRestCount()).countOverRest(config.src, posts, pool);
  const server = await openBackend(config, language);
  return (await pool.run(async () => server.count?.(posts))) ?? [];
}

function gather(config: BackendConfig, language: string): Batch {
  const posts: string[] = [];
  const counts = new Promise((resume) => setTimeout(resume)).then(() => {
    gathering.delete(batch);
    return ask(batch.config, posts, language);
  });
  const batch: Batch = { config, posts, counts };
  gathering.add(batch);
  return batch;
}

/** Resolves with undefined if no post or server is named, or the server reports no count. */
export async function countOf(named: BackendConfig, language: string): Promise<Count> {
  const { backend, src } = named;
  const post = backend ? locatorOf(named).post : named.post;
  if (!post) return undefined;
  const config = { backend, src, post: named.post };
  const takesPost = (batch: Batch): boolean =>
    batch.config.backend === backend &&
    batch.config.src === src &&
    (batch.posts.includes(post) || hasRoom(batch, post));
  const batch = [...gathering].find(takesPost) ?? gather(config, language);
  // Only a backend that is opened for the current page knows that page's former key.
  if (!named.post) batch.config = config;
  if (!batch.posts.includes(post)) batch.posts.push(post);
  const count = await (await batch.counts)[batch.posts.indexOf(post)];
  return Number.isInteger(count) ? count : undefined;
}
