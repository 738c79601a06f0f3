import { canonicalUrl } from '../../support/current-page.js';
import type { BackendUrls, Locator } from '../backend.js';

export function mastodonContext({ src, post }: Locator): string | undefined {
  const id = /(?:^|\/)(\d+|\w{18,})\/?(?:[?#]|$)/.exec(post)?.[1];
  return id && src && `${src}/api/v1/statuses/${id}/context`;
}

export const mastodonUrls: BackendUrls = {
  defaultPost: () => '',
  defaultSrc: (post) => /^https?:\/\/[^/]+/.exec(post)?.[0],
  firstUrls: (where) => [mastodonContext(where)],
};

/** The author and the key of the Bluesky post that a URL names. */
export function blueskyPostIn(url: string): [author: string, key: string] | undefined {
  const [, author, key] =
    /(?:at:\/|\/profile)\/([^/]+)\/(?:app\.bsky\.feed\.)?post\/([\w.~:-]+)/.exec(url) ?? [];
  return author && key ? [author.replace(/%3A/gi, ':'), key] : undefined;
}

export function blueskyThread({ src, post }: Locator): string | undefined {
  const uri = blueskyPostIn(post)?.join('/app.bsky.feed.post/');
  const query = `uri=${encodeURIComponent(`at://${uri}`)}&depth=100&parentHeight=0`;
  return uri && `${src}/xrpc/app.bsky.feed.getPostThread?${query}`;
}

export const blueskyUrls: BackendUrls = {
  defaultPost: () => '',
  defaultSrc: () => 'https://public.api.bsky.app',
  firstUrls: (where) => [blueskyThread(where)],
};

export const webmentionUrls: BackendUrls = {
  defaultPost: (key) => (canonicalUrl() ?? location).origin + key,
  defaultSrc: () => 'https://webmention.io/api/mentions.jf2',
};
