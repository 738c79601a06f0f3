// The replies to a Bluesky post, as an AppView returns them to a guest. The client has to apply labels and hidden replies.
import { digest } from '../../support/digest.js';
import { isObject, objectAt, objectsIn, stringAt, textOf, type Json } from '../../support/json-values.js';
import type { Attachment, CommentData } from '../../thread/comment.js';
import type { Connection } from '../backend.js';
import { BadResponse } from '../http/fetch-json.js';
import { SetupError } from '../setup-error.js';
import type { TypedBackend, TypedPage } from '../typed-backend.js';
import { moderationOf } from './bluesky-labels.js';
import { escapeHtml, linkTo, withLineBreaks } from './html.js';
import { backendFor, commentOfReply, earlierOf, isBridge } from './replies.js';
import { NOT_FOUND, unavailable } from './unavailable-post.js';
import { blueskyPostIn, blueskyThread } from './urls.js';

const APP = 'https://bsky.app';
/** The first two bits of each byte of a UTF-8 character but the first. */
const CONTINUATION_BYTE = 0b10;

function pageOf(uri: unknown): string {
  return `${APP}/profile/${blueskyPostIn(stringAt(uri))?.join('/post/')}`;
}

function idOf(uri: unknown): string {
  const [author = '', key = ''] = blueskyPostIn(stringAt(uri)) ?? [];
  return `bluesky-${digest(author)}-${key.replace(/\W/g, '_')}`;
}

function targetOf({ uri, did, tag }: Json): unknown {
  if (typeof did === 'string') return `${APP}/profile/${did}`;
  return typeof tag === 'string' ? `${APP}/hashtag/${encodeURIComponent(tag)}` : uri;
}

/** Links, mentions and tags are ranges of the text's UTF-8 bytes. */
function htmlOf({ text, facets }: Json): string {
  const bytes = new TextEncoder().encode(stringAt(text));
  const between = (start: number, end?: number): string =>
    escapeHtml(new TextDecoder().decode(bytes.subarray(start, end)));
  // Some clients miscount. A range that would cut a character in two takes all of it.
  const boundary = (place: number, step: number): number =>
    (bytes[place] ?? 0) >> 6 === CONTINUATION_BYTE ? boundary(place + step, step) : place;
  const ranges = objectsIn(facets).map(({ index, features }) => ({
    start: boundary(Number(objectAt(index).byteStart), -1),
    end: boundary(Number(objectAt(index).byteEnd), 1),
    target: objectsIn(features).map(targetOf).find(Boolean),
  }));
  let [html, done] = ['', 0];
  for (const { start, end, target } of ranges.sort((a, b) => a.start - b.start)) {
    if (!target || !(done <= start && start < end && end <= bytes.length)) continue;
    html += between(done, start) + linkTo(target, between(start, end));
    done = end;
  }
  return withLineBreaks(html + between(done));
}

/** A quoted post is only linked to, as its author has their own visibility settings. */
function attachmentsOf(embed: Json, page: string): Attachment[] {
  const pictureOf = (media: Json): Attachment => ({
    url: stringAt(media.fullsize) || page,
    picture: stringAt(media.thumb ?? media.thumbnail) || undefined,
    text: stringAt(media.alt),
    ratio:
      Number(objectAt(media.aspectRatio).width) / Number(objectAt(media.aspectRatio).height) || undefined,
  });
  const { uri, title } = objectAt(embed.external);
  const record = objectAt(embed.record);
  const quoted = objectAt(record.record ?? record);
  return [
    ...[...objectsIn(embed.images), ...objectsIn(embed.items), ...(embed.playlist ? [embed] : [])].map(
      pictureOf,
    ),
    ...(uri ? [{ url: stringAt(uri), text: stringAt(title) }] : []),
    ...(isObject(embed.media) ? attachmentsOf(embed.media, page) : []),
    ...(quoted.value && blueskyPostIn(stringAt(quoted.uri)) ? [{ url: pageOf(quoted.uri), text: '' }] : []),
  ];
}

function replyOf(post: Json, parent: unknown, isHidden: boolean, owner: unknown): CommentData {
  const [author, record] = [objectAt(post.author), objectAt(post.record)];
  const { isHidden: isModerated, hasWarning, blursMedia, blursAvatar } = moderationOf(post);
  const [, key = ''] = blueskyPostIn(stringAt(post.uri)) ?? [];
  const link = pageOf(post.uri);
  const network = {
    name: 'Bluesky',
    key,
    urls: [link, `${APP}/profile/${stringAt(author.handle)}/post/${key}`],
    originals: [record.bridgyOriginalUrl, record.fediverseId].map(stringAt).filter(Boolean),
    isBridged: isBridge(`https://${stringAt(author.handle)}/`),
  };
  const place = { id: idOf(post.uri), parent: idOf(parent) };
  if (isHidden || isModerated) return commentOfReply({ ...place, approved: false, network });
  return commentOfReply({
    ...place,
    link,
    author: textOf(author.displayName) || textOf(author.handle),
    authorUrl: `${APP}/profile/${stringAt(author.did)}`,
    avatar: blursAvatar ? undefined : author.avatar,
    date: earlierOf(record.createdAt, post.indexedAt),
    html: htmlOf(record),
    isOwner: author.did === owner,
    network: {
      ...network,
      warning: hasWarning ? '' : undefined,
      isSensitive: blursMedia,
      attachments: attachmentsOf(objectAt(post.embed), link),
    },
  });
}

function threadOf(response: Json, root: Json): TypedPage {
  const { uri: rootUri, author, threadgate } = objectAt(root.post);
  const { hiddenReplies } = objectAt(objectAt(response.threadgate ?? threadgate).record);
  const hidden = new Set<unknown>(Array.isArray(hiddenReplies) ? hiddenReplies : []);
  const thread: TypedPage = { comments: [] };
  const nodes = [root];
  for (const node of nodes) {
    const { uri, replyCount } = objectAt(node.post);
    const replies = objectsIn(node.replies);
    if (Number(replyCount) > replies.length && !hidden.has(uri)) thread.rest = pageOf(rootUri);
    // A blocked or deleted post has only a URI.
    for (const reply of replies.filter(({ post }) => isObject(post))) {
      const post = objectAt(reply.post);
      if (hidden.has(uri)) hidden.add(post.uri);
      thread.comments.push(replyOf(post, uri, hidden.has(post.uri), objectAt(author).did));
      nodes.push(reply);
    }
  }
  return thread;
}

export function open(connection: Connection): TypedBackend {
  const url = blueskyThread(connection);
  if (!url)
    throw new SetupError(
      `“${connection.post}” is not the URL of a post, such as ${APP}/profile/name/post/key.`,
    );
  return backendFor(async () => {
    const response = objectAt(
      await connection.call(url).catch((error: unknown) => {
        const isGone = error instanceof BadResponse && error.json?.error === 'NotFound';
        throw isGone ? unavailable(connection.post, NOT_FOUND) : error;
      }),
    );
    const root = objectAt(response.thread);
    if (!isObject(root.post)) throw unavailable(connection.post, NOT_FOUND);
    return threadOf(response, root);
  });
}
