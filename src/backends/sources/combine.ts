// Makes one discussion of several sources' comments.
import { maxDepthOf } from '../../render/options.js';
import { buildTree } from '../../thread/build-tree.js';
import type { CommentData } from '../../thread/comment.js';
import type { ListView } from '../adapter.js';
import type { Thread } from '../data/thread-entries.js';
import { blueskyPostIn } from '../networks/urls.js';
import type { SourceThread } from './read-source.js';

/** Normalizes a post's URL for comparison. The host is checked, as any site can have a path like Bluesky's. */
function keyOf(url: string): string {
  const isBlueskys = /^(at:\/\/|https:\/\/(bsky\.app|\w+\.brid\.gy)\/)/.test(url);
  return (isBlueskys && blueskyPostIn(url)?.join(' ')) || url.replace(/^https?:\/\/|\/$/g, '');
}

function isListed(comment: CommentData, hide: Set<string>): boolean {
  const { id, link, network, fields } = comment;
  const names = [id, `comment-${id}`, String(fields.sourceId), link, network?.key, ...(network?.urls ?? [])];
  return names.some((name) => name && hide.has(keyOf(name)));
}

/** Maps the id of each duplicate to its original. An unverified claim to be a copy removes only the post that makes it. */
function findOriginals(comments: CommentData[]): Map<string, CommentData> {
  const byUrl = new Map<string, CommentData>();
  const originals = new Map<string, CommentData>();
  const match = (comment: CommentData, urls: string[] = [], isTrusted = true): void => {
    const keys = urls.map(keyOf);
    const original = keys
      .map((key) => byUrl.get(key))
      .find((other) => other && other.id !== comment.id && !originals.has(other.id));
    if (original) originals.set(comment.id, original);
    else if (isTrusted) for (const key of keys) if (!byUrl.has(key)) byUrl.set(key, comment);
  };
  for (const comment of comments) match(comment, comment.network?.urls);
  // Bridged copies go first, and a network's copy before a Webmention, which has less to show.
  const rankOf = ({ id, network }: CommentData): number =>
    network?.isBridged ? Number(id.includes('webmention')) : 2;
  const others = comments.filter(({ id }) => !originals.has(id)).sort((a, b) => rankOf(a) - rankOf(b));
  for (const comment of others) match(comment, comment.network?.originals, !!comment.network?.isBridged);
  return originals;
}

export function combine(sources: SourceThread[], list: Pick<ListView, 'settings' | 'order'>): Thread[] {
  const all = sources.flatMap(({ comments }) => comments);
  const byId = new Map(all.map((comment) => [comment.id, comment]));
  const originals = findOriginals(all);
  const standIn = (id: string): CommentData | undefined => originals.get(id) ?? byId.get(id);
  const hidden = new Set(
    sources.flatMap(({ source, comments }) => {
      const hide = new Set(source.hide?.split(/[\s,]+/).map(keyOf));
      return comments
        .filter((comment) => isListed(comment, hide))
        .map((comment) => (comment.network?.isBridged ? standIn(comment.id) : comment));
    }),
  );

  const shown = all.flatMap((comment) => {
    const line = new Set([standIn(comment.id)]);
    for (const member of line) line.add(member && standIn(member.parent));
    // A comment that the site's owner hides takes its replies along. Replies to a non-public comment move up.
    if (
      !comment.approved ||
      originals.has(comment.id) ||
      [...line].some((member) => member && hidden.has(member))
    )
      return [];
    return { ...comment, parent: [...line].slice(1).find((member) => member?.approved)?.id ?? '' };
  });
  const { settings } = list;
  return buildTree(shown, {
    order: list.order(),
    maxDepth: maxDepthOf(settings),
    reverseChildren: settings.reverseChildren,
  });
}
