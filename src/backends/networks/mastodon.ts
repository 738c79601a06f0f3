// The replies to a status, as Mastodon's API returns them to a guest.
import { webUrl } from '../../render/web-url.js';
import { digest } from '../../support/digest.js';
import { isObject, objectAt, objectsIn, stringAt, textOf, type Json } from '../../support/json-values.js';
import type { Attachment, CommentData } from '../../thread/comment.js';
import type { Connection } from '../backend.js';
import { BadResponse } from '../http/fetch-json.js';
import { SetupError } from '../setup-error.js';
import type { TypedBackend } from '../typed-backend.js';
import { escapeHtml } from './html.js';
import { backendFor, commentOfReply, earlierOf, isBridge } from './replies.js';
import { unavailable } from './unavailable-post.js';
import { blueskyPostIn, mastodonContext } from './urls.js';

/** Mastodon returns at most this many replies, and has no further pages. */
const MOST_REPLIES = 60;
/** GoToSocial and servers in limited federation mode ask for a log-in. The others mean that the status is gone. */
const REFUSALS = [401, 404, 410];

function attachmentOf(media: Json): Attachment {
  const url = stringAt(media.url) || stringAt(media.remote_url);
  const hasPicture = ['image', 'video', 'gifv'].includes(stringAt(media.type));
  const picture = hasPicture ? stringAt(media.preview_url) || url : undefined;
  const { width, height } = objectAt(objectAt(media.meta).small);
  return {
    url,
    picture,
    text: stringAt(media.description),
    ratio: Number(width) / Number(height) || undefined,
  };
}

function pollOf({ poll }: Json): string {
  const options = objectsIn(objectAt(poll).options).map(({ title }) => `<li>${escapeHtml(title)}</li>`);
  return options.length > 0 ? `<ul>${options.join('')}</ul>` : '';
}

function isPublic({ visibility, account }: Json): boolean {
  const { limited, suspended } = objectAt(account);
  return (visibility === 'public' || visibility === 'unlisted') && !limited && !suspended;
}

/** The comments among statuses from the server `src`. `owner` is the account whose replies get a badge. */
export function commentsOfStatuses(statuses: Json[], src: string, owner?: string): CommentData[] {
  // Ids are unique only within one server.
  const idOf = (id: unknown): string => `mastodon-${digest(src)}-${stringAt(id)}`;

  const replyOf = (status: Json): CommentData => {
    const account = objectAt(status.account);
    const known = [status.url, status.uri].map(stringAt).filter(Boolean);
    const network = {
      name: 'Mastodon',
      key: stringAt(status.id),
      urls: known.filter((each) => !blueskyPostIn(each)),
      // A bridge embeds the original's URL in its own.
      originals: known.filter((each) => blueskyPostIn(each)),
      isBridged: isBridge(status.uri),
    };
    const place = { id: idOf(status.id), parent: idOf(status.in_reply_to_id) };
    if (!isPublic(status)) return commentOfReply({ ...place, approved: false, network });
    const emojis = [...objectsIn(account.emojis), ...objectsIn(status.emojis)];
    return commentOfReply({
      ...place,
      link: known[0],
      author: textOf(account.display_name) || textOf(account.username),
      authorUrl: stringAt(account.url),
      avatar: stringAt(account.avatar_static) || stringAt(account.avatar),
      date: earlierOf(status.created_at),
      html: stringAt(status.content) + pollOf(status),
      isOwner: stringAt(account.acct).toLowerCase() === owner,
      network: {
        ...network,
        warning: stringAt(status.spoiler_text) || undefined,
        isSensitive: status.sensitive === true,
        attachments: objectsIn(status.media_attachments).map(attachmentOf),
        emojis: Object.fromEntries(
          emojis.map((each) => [stringAt(each.shortcode), stringAt(each.static_url ?? each.url)]),
        ),
      },
    });
  };

  return statuses.filter(({ reblog }) => !reblog).map(replyOf);
}

/** Whether the server counts more replies than `statuses` has. `url` is that of the first status's context. */
async function isPartial(statuses: Json[], url: string, call: Connection['call']): Promise<boolean> {
  const lacksReplies = ({ id, replies_count: count }: Json): boolean =>
    Number(count) > statuses.filter((status) => status.in_reply_to_id === id).length;
  if (statuses.length >= MOST_REPLIES || statuses.some(lacksReplies)) return true;
  // Mastodon cuts the thread first, and then drops what a guest may not see. A short one is spared the request.
  if (statuses.length < MOST_REPLIES / 2) return false;
  const first = objectAt(await call(url.replace(/\/context$/, '')).catch(() => undefined));
  return typeof first.replies_count !== 'number' || lacksReplies(first);
}

export function open(connection: Connection): TypedBackend {
  const { call, src, post } = connection;
  const url = mastodonContext(connection);
  if (!url)
    throw new SetupError(`“${post}” is not the URL of a status, such as https://example.social/@name/123.`);
  const owner = /\/(?:@|users\/)([^/]+)/.exec(post)?.[1]?.toLowerCase();

  return backendFor(async () => {
    const context = await call(url).catch((error: unknown) => {
      const isRefused = error instanceof BadResponse && REFUSALS.includes(error.status);
      throw isRefused ? unavailable(post, error.status) : error;
    });
    if (!isObject(context) || !Array.isArray(context.descendants))
      throw new SetupError(`${src} is not a Mastodon server.`);
    const statuses = objectsIn(context.descendants);
    return {
      comments: commentsOfStatuses(statuses, src, owner),
      rest: (await isPartial(statuses, url, call)) ? webUrl(post) : undefined,
    };
  });
}
