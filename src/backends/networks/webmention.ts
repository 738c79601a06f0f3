// The Webmentions of a page, from a JF2 endpoint such as webmention.io's.
import { webUrl } from '../../render/web-url.js';
import { digest } from '../../support/digest.js';
import { isObject, objectAt, objectsIn, stringAt, textOf, type Json } from '../../support/json-values.js';
import { lastingParameters, spellingsOf, stemOf } from '../../support/page-key.js';
import { withParameters } from '../../support/query-parameters.js';
import type { CommentData } from '../../thread/comment.js';
import { LARGEST_PAGE, type Connection, type Locator } from '../backend.js';
import { BadResponse } from '../http/fetch-json.js';
import { SetupError } from '../setup-error.js';
import type { TypedBackend } from '../typed-backend.js';
import { escapeHtml, linkTo, withLineBreaks } from './html.js';
import { backendFor, commentOfReply, earlierOf, isBridge } from './replies.js';

const MAX_PAGES = 20;
const LONGEST_EXCERPT = 300;
const REACTIONS = ['like-of', 'repost-of', 'bookmark-of', 'follow-of'];
/** The kinds that are asked for, or else likes would fill the pages. An endpoint may ignore this. */
const WANTED = ['in-reply-to', 'mention-of', 'rsvp', 'invite'];
/** Only this endpoint is known to take several targets at once. Others may just find nothing for `target[]`. */
const TAKES_TARGET_LIST = /^https?:\/\/webmention\.io\//;

interface Feed {
  entries: Json[];
  /** The URL of the entries that were not read. */
  rest?: string;
}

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

function withoutSpelling(url: string): string {
  return stemOf(url.replace(/^https?:/, ''));
}

/** The comments among JF2 entries. `src` keeps their ids apart from another endpoint's. */
export function commentsOfEntries(entries: Json[], src: string, targets: string[] = []): CommentData[] {
  const all = entries.filter(isComment);
  const idOf = (entry: Json): string => `webmention-${digest(src)}-${keyOf(entry)}`;
  const pages = new Set(
    [...targets, ...all.flatMap((entry) => stringsAt(entry['wm-target']))].map(withoutSpelling),
  );
  // An entry that claims the page's own URL would be the parent of every reply to the page.
  const urlOf = ({ url }: Json): string => (pages.has(withoutSpelling(stringAt(url))) ? '' : stringAt(url));

  return all.map((entry) => {
    const author = objectAt(entry.author);
    const source = stringAt(entry['wm-source']);
    const link = webUrl(urlOf(entry)) ?? webUrl(source) ?? '';
    const repliedTo = stringsAt(entry['in-reply-to']);
    const parent = all.find(
      (other) => other !== entry && repliedTo.includes(stringAt(other.url)) && urlOf(other),
    );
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
  });
}

/** An endpoint stores a mention under the URL as its sender spelled it. `post` comes first. */
function targetsOf({ post, formerPost }: Locator): string[] {
  const [, origin, key] = /^(https?:\/\/[^/?#]+)([^#]*)$/.exec(post) ?? [];
  const spellings = origin ? spellingsOf(key || '/').map((spelling) => origin + spelling) : [];
  const bareOrigin = origin && key === '/' ? [origin] : [];
  // The page may be open on another host than its canonical one, or with a query that its key lacks.
  const query = lastingParameters(new URL(location.href)).join('&');
  const opened = formerPost ? [location.origin + formerPost + (query && `?${query}`)] : [];
  return [...new Set([post, ...spellings, ...bareOrigin, ...opened])];
}

function pageUrl(src: string, targets: string[], page: number): string {
  const name = targets.length > 1 ? 'target[]' : 'target';
  const parameters = [
    ...targets.map((target) => `${name}=${encodeURIComponent(target)}`),
    ...WANTED.map((property) => `wm-property[]=${property}`),
  ];
  return withParameters(src, `${parameters.join('&')}&per-page=${LARGEST_PAGE}&page=${page}`);
}

async function readFeed({ call, src }: Connection, targets: string[]): Promise<Feed> {
  const entries = new Map<string, Json>();
  let hasMore = true;
  for (let page = 0; hasMore && page < MAX_PAGES; page++) {
    const feed = await call(pageUrl(src, targets, page));
    if (!isObject(feed) || !Array.isArray(feed.children))
      throw new SetupError(`${src} is not a JF2 endpoint.`);
    const before = entries.size;
    for (const entry of objectsIn(feed.children)) entries.set(keyOf(entry), entry);
    hasMore = feed.children.length >= LARGEST_PAGE && entries.size > before;
  }
  const rest = hasMore ? webUrl(pageUrl(src, targets, MAX_PAGES).replace('.jf2?', '.html?')) : undefined;
  return { entries: [...entries.values()], rest };
}

function isUnknownTarget(error: unknown): boolean {
  return error instanceof BadResponse && [400, 404].includes(error.status);
}

export function open(connection: Connection): TypedBackend {
  const targets = targetsOf(connection);
  const groups = TAKES_TARGET_LIST.test(connection.src) ? [targets] : targets.map((target) => [target]);
  return backendFor(async () => {
    const results = await Promise.allSettled(groups.map((group) => readFeed(connection, group)));
    const feeds = results.flatMap((result) => (result.status === 'fulfilled' ? result.value : []));
    // An endpoint may refuse the spellings that it does not know, but not all of them.
    for (const result of results)
      if (result.status === 'rejected' && (feeds.length === 0 || !isUnknownTarget(result.reason)))
        throw result.reason;
    const entries = new Map(feeds.flatMap((feed) => feed.entries).map((entry) => [keyOf(entry), entry]));
    return {
      comments: commentsOfEntries([...entries.values()], connection.src, targets),
      rest: feeds.find(({ rest }) => rest)?.rest,
    };
  });
}
