// The exports of Disqus and WordPress.
import { SaxesParser } from 'saxes';
import {
  isoDateOf,
  isSet,
  PAGE_KEY,
  parentOf,
  websiteOf,
  withEntities,
  type ExportRecord,
  type Format,
  type Reason,
} from './records.js';

/** The texts of an element's descendants by their path, such as `author/name`, and their ids as `parent@`. */
type Fields = Record<string, string | undefined>;

/** XML forbids these characters, but old comments have them anyway. */
const CONTROL_CHARACTERS = /[^\t\n\r\x20-\ufffd]/g;
const WORDPRESS_STATES = new Map<string, Reason>([
  ['spam', 'spam'],
  ['trash', 'deleted'],
  ['post-trashed', 'deleted'],
]);
const SHOWN_TYPES = ['comment', 'pingback', 'trackback', 'review', 'webmention'];

/** Makes records of the elements at some paths. */
type Readers = Record<string, ((fields: Fields) => ExportRecord | undefined) | undefined>;

function disqus(): Readers {
  return {
    'disqus/thread': (thread) => ({
      kind: 'page',
      key: PAGE_KEY + thread['@'],
      url: thread.link ?? '',
      isPublic: !isSet(thread.isDeleted),
    }),
    'disqus/post': (post) => {
      const isHeld = post.isApproved !== undefined && !isSet(post.isApproved);
      return {
        kind: 'comment',
        page: PAGE_KEY + post['thread@'],
        leftOut: isSet(post.isSpam)
          ? 'spam'
          : isSet(post.isDeleted)
            ? 'deleted'
            : isHeld
              ? 'held'
              : undefined,
        row: {
          id: post['@'] ?? '',
          parent: parentOf(post['parent@']),
          author: withEntities(post['author/name'] || post['author/username']),
          author_url: websiteOf(post['author/link']),
          date: isoDateOf(post.createdAt),
          content: post.message ?? '',
        },
      };
    },
  };
}

function wordpress(): Readers {
  const authors = new Map<string | undefined, true>();
  let items = 0;
  return {
    'rss/channel/wp:author': (author) => void authors.set(author['wp:author_id'] ?? 'none', true),
    'rss/channel/item': (item) => {
      // WordPress always writes the status and the type. Files from other programs may not, and have only public pages.
      const { 'wp:status': status = 'publish', 'wp:post_type': type = 'post' } = item;
      const inherits = type === 'attachment' && status === 'inherit';
      return {
        kind: 'page',
        key: PAGE_KEY + items++,
        url: item.link ?? '',
        isPublic: (status === 'publish' || inherits) && !item['wp:post_password'],
        id: item['wp:post_id'],
        type,
        attachedTo: type === 'attachment' ? parentOf(item['wp:post_parent']) : undefined,
      };
    },
    'rss/channel/item/wp:comment': (comment) => {
      const field = (name: string): string => comment[`wp:comment_${name}`] ?? '';
      const type = field('type') || 'comment';
      const state =
        field('approved') === '1' ? undefined : (WORDPRESS_STATES.get(field('approved')) ?? 'held');
      return {
        kind: 'comment',
        page: PAGE_KEY + items,
        leftOut: state ?? (SHOWN_TYPES.includes(type) ? undefined : 'internal or a reaction'),
        row: {
          id: field('id'),
          parent: parentOf(field('parent')),
          author: field('author'),
          author_url: websiteOf(field('author_url')),
          date: isoDateOf(field('date_gmt'), field('date')),
          content: field('content'),
          type: type === 'comment' ? undefined : type,
          owner: authors.get(field('user_id')),
        },
      };
    },
  };
}

const ROOTS: Record<string, [Format, () => Readers] | undefined> = {
  disqus: ['Disqus', disqus],
  rss: ['WordPress', wordpress],
};

export async function* xmlRecords(text: AsyncIterable<string>): AsyncIterable<ExportRecord> {
  const parser = new SaxesParser();
  let readers: Readers | undefined;
  const ready: ExportRecord[] = [];
  /** Each open element, with the fields of the nearest record and its own path in that. */
  const open: { path: string; fields?: Fields; field: string; text: string }[] = [];
  const fail = (message: string): never => {
    throw new Error(`Line ${parser.line}, column ${parser.column}: ${message}`);
  };

  parser.on('error', ({ message }) => fail(message.replace(/^\d+:\d+: /, '')));
  parser.on('opentag', ({ name, attributes }) => {
    if (!readers) {
      const [format, open] = (Object.hasOwn(ROOTS, name) && ROOTS[name]) || [];
      if (!format || !open || (name === 'rss' && !attributes['xmlns:wp']))
        return fail('this XML is no export of Disqus or WordPress.');
      readers = open();
      ready.push({ kind: 'format', format });
    }
    const parent = open.at(-1);
    const path = parent ? `${parent.path}/${name}` : name;
    const isRecord = Object.hasOwn(readers, path);
    const fields = isRecord ? (Object.create(null) as Fields) : parent?.fields;
    const field = isRecord ? '' : parent?.field ? `${parent.field}/${name}` : name;
    if (fields) fields[`${field}@`] = attributes['dsq:id'];
    open.push({ path, fields, field, text: '' });
  });
  const onText = (piece: string): void => {
    const element = open.at(-1);
    if (element?.fields && element.field) element.text += piece;
  };
  parser.on('text', onText);
  parser.on('cdata', onText);
  parser.on('closetag', () => {
    const { path = '', fields, field, text: message = '' } = open.pop() ?? {};
    if (fields && field) fields[field] = message.trim();
    const record = fields && !field ? readers?.[path]?.(fields) : undefined;
    if (record?.kind === 'comment' && !record.row.id) fail('the comment that ends here has no id.');
    if (record) ready.push(record);
  });

  let isStarted = false;
  for await (const piece of text) {
    // PHP files often print a blank line ahead of the declaration.
    parser.write((isStarted ? piece : piece.trimStart()).replace(CONTROL_CHARACTERS, ''));
    isStarted = true;
    yield* ready.splice(0);
  }
  parser.close();
}
