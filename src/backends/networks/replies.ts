// What the backends for social networks share.
import { webUrl } from '../../render/web-url.js';
import { stringAt, textOf } from '../../support/json-values.js';
import { parseTime } from '../../support/time.js';
import type { CommentData, NetworkDetails } from '../../thread/comment.js';
import { avatarsIn, commentWith, type TypedBackend, type TypedPage } from '../typed-backend.js';
import { UnavailablePost } from './unavailable-post.js';

/** A reply from a network. One that is not `approved` has only its ids and URLs, so that its copies can be left out too. */
type Reply = Partial<Omit<CommentData, 'avatars'>> & {
  id: string;
  network: NetworkDetails;
  avatar?: unknown;
};

/** A comment from a reply, with each of its URLs checked. */
export function commentOfReply({ avatar, network, ...reply }: Reply): CommentData {
  const { name, key, urls, originals, isBridged = false, warning, isSensitive = false } = network;
  const attachments = (network.attachments ?? []).flatMap(({ url, picture, text, ratio }) => {
    const href = webUrl(url);
    return href ? { url: href, picture: webUrl(picture), text: text.trim(), ratio } : [];
  });
  const emojis = Object.fromEntries(
    Object.entries(network.emojis ?? {}).map(([code, url]) => [code, webUrl(url) ?? '']),
  );
  return commentWith({
    ...reply,
    authorUrl: webUrl(reply.authorUrl),
    link: webUrl(reply.link),
    avatars: avatarsIn({ 96: avatar }),
    html: textOf(reply.html),
    canReply: false,
    network: { name, key, urls, originals, isBridged, warning, isSensitive, attachments, emojis },
  });
}

/** Whether a URL belongs to Bridgy. Pass only URLs that the network has verified. */
export function isBridge(url: unknown): boolean {
  return /^https:\/\/(([\w.-]+\.)?brid\.gy|brid-gy\.appspot\.com)\//.test(stringAt(url));
}

/** The earliest valid date: an author can claim any date, but cannot have written a post after it arrived. */
export function earlierOf(...dates: unknown[]): number | undefined {
  const times = dates.map((date) => parseTime(stringAt(date))).filter((time) => time > 0);
  return times.length > 0 ? Math.min(...times) : undefined;
}

export function backendFor(load: () => Promise<TypedPage>): TypedBackend {
  const count = (): Promise<number[]> =>
    load().then(
      ({ comments }) => [comments.filter(({ approved }) => approved).length],
      // No number for this post. An error would make `render` fail the whole page.
      (error: unknown) => (error instanceof UnavailablePost ? [NaN] : Promise.reject(error)),
    );
  return { load, count };
}
