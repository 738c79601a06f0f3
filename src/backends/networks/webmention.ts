// The Webmentions of a page, from a JF2 endpoint such as webmention.io's.
import { webUrl } from '../../render/web-url.js';
import { digest } from '../../support/digest.js';
import { isObject, objectAt, objectsIn, stringAt, textOf, type Json } from '../../support/json-values.js';
import type { CommentData } from '../../thread/comment.js';
import { LARGEST_PAGE, type Connection } from '../backend.js';
import type { TypedBackend } from '../typed-backend.js';
import { escapeHtml, linkTo, withLineBreaks } from './html.js';
import { backendFor, commentOfReply, earlierOf, isBridge } from './replies.js';
import { mentionsPage } from './urls.js';

const MAX_PAGES = 20;
const LONGEST_EXCERPT = 300;
const REACTIONS = ['like-of', 'repost-of', 'bookmark-of', 'follow-of'];

function stringsAt(value: unknown): string[] {
  return [value]
    .flat()
    .map((each) => stringAt(isObject(each) ? each.value : each))
    .filter(Boolean);
}

function plainTextOf({ content, summary }: Json): string {
  return stringAt(objectAt(content).text) || (stringsAt(content)[0] ?? stringsAt(summary)[0] ?? '');
}

function isComment(entry: Json): boolean {
  const property = stringAt(entry['wm-property']);
  if (property ? REACTIONS.includes(property) : REACTIONS.some((name) => name in entry)) return false;
  return !entry['wm-private'] && (property !== 'rsvp' || !!plainTextOf(entry));
}

/** A plain mention may be a whole article, so a long one is cut to an excerpt. */
function htmlOf(entry: Json, link: string): string {
  const [text, html] = [plainTextOf(entry), stringAt(objectAt(entry.content).html)];
  const isLong = entry['wm-property'] === 'mention-of' && [...text].length > LONGEST_EXCERPT;
  if (!isLong && html) return html;
  if (!isLong && text) return withLineBreaks(escapeHtml(text));
  const title = `<p>${linkTo(link, escapeHtml(stringAt(entry.name) || link))}</p>`;
  return text
    ? title + withLineBreaks(escapeHtml(`${[...text].slice(0, LONGEST_EXCERPT).join('')}…`))
    : title;
}

function keyOf(entry: Json): string {
  return String(entry['wm-id'] ?? digest(stringAt(entry['wm-source'] ?? entry.url)));
}

export function open(connection: Connection): TypedBackend {
  const idOf = (entry: Json): string => `webmention-${digest(connection.src)}-${keyOf(entry)}`;

  const replyOf = (entry: Json, all: Json[]): CommentData => {
    const author = objectAt(entry.author);
    const source = stringAt(entry['wm-source']);
    const link = webUrl(entry.url) ?? webUrl(source) ?? '';
    const targets = stringsAt(entry['in-reply-to']);
    const parent = all.find((other) => other !== entry && targets.includes(stringAt(other.url)));
    const host = link && new URL(link).hostname;
    const content = htmlOf(entry, link);
    const photos = stringsAt(entry.photo).filter((photo) => !content.includes(photo));
    return commentOfReply({
      id: idOf(entry),
      parent: parent ? idOf(parent) : '',
      link,
      author: textOf(author.name) || host,
      authorUrl: stringAt(author.url),
      avatar: author.photo,
      date: earlierOf(entry.published, entry['wm-received']),
      html: content,
      network: {
        name: host || 'Webmention',
        key: keyOf(entry),
        // Only the source has been verified. The rest is what that page says of itself.
        urls: stringsAt(source),
        originals: [link, ...stringsAt(entry.syndication)].filter((url) => url && url !== source),
        isBridged: isBridge(source),
        attachments: [
          ...photos.map((url) => ({ url, picture: url, text: '' })),
          ...[...stringsAt(entry.video), ...stringsAt(entry.audio)].map((url) => ({ url, text: '' })),
        ],
      },
    });
  };

  return backendFor(async () => {
    const entries = new Map<string, Json>();
    let hasMore = true;
    for (let page = 0; hasMore && page < MAX_PAGES; page++) {
      const feed = await connection.call(mentionsPage(connection, page));
      if (!isObject(feed) || !Array.isArray(feed.children))
        throw new Error('This src is not a JF2 endpoint.');
      const before = entries.size;
      for (const entry of objectsIn(feed.children)) entries.set(keyOf(entry), entry);
      hasMore = feed.children.length >= LARGEST_PAGE && entries.size > before;
    }
    const all = [...entries.values()].filter(isComment);
    return {
      comments: all.map((entry) => replyOf(entry, all)),
      rest: hasMore ? webUrl(mentionsPage(connection, MAX_PAGES).replace('.jf2?', '.html?')) : undefined,
    };
  });
}
