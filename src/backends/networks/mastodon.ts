// The replies to a status, as Mastodon's API returns them to a guest.
import { webUrl } from '../../render/web-url.js';
import { digest } from '../../support/digest.js';
import { isObject, objectAt, objectsIn, stringAt, textOf, type Json } from '../../support/json-values.js';
import type { Attachment, CommentData } from '../../thread/comment.js';
import type { Connection } from '../backend.js';
import type { TypedBackend } from '../typed-backend.js';
import { escapeHtml } from './html.js';
import { backendFor, commentOfReply, earlierOf, isBridge } from './replies.js';
import { blueskyPostIn, mastodonContext } from './urls.js';

/** Mastodon returns at most this many replies, and has no further pages. */
const MOST_REPLIES = 60;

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

export function open(connection: Connection): TypedBackend {
  const { call, src, post } = connection;
  const url = mastodonContext(connection);
  if (!url)
    throw new Error(`“${post}” is not the URL of a status, such as https://example.social/@name/123.`);
  const owner = /\/(?:@|users\/)([^/]+)/.exec(post)?.[1]?.toLowerCase();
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

  return backendFor(async () => {
    const context = await call(url);
    if (!isObject(context) || !Array.isArray(context.descendants))
      throw new Error('This is not a Mastodon server.');
    const statuses = objectsIn(context.descendants).filter(({ reblog }) => !reblog);
    const lacksReplies = ({ id, replies_count: count }: Json): boolean =>
      Number(count) > statuses.filter((status) => status.in_reply_to_id === id).length;
    const isPart = statuses.length >= MOST_REPLIES || statuses.some(lacksReplies);
    return { comments: statuses.map(replyOf), rest: isPart ? webUrl(post) : undefined };
  });
}
