// An API lists a held comment to nobody, so the writer's browser keeps a copy until the comment is public.
import type { DataAdapter } from '../../backends/data/data-adapter.js';
import { avatarsIn, commentWith } from '../../backends/typed-backend.js';
import { webUrl } from '../../render/web-url.js';
import { currentPageStem } from '../../support/current-page.js';
import { objectAt, textOf } from '../../support/json-values.js';
import { expire, keys, read, write } from '../../support/storage.js';
import type { CommentData } from '../../thread/comment.js';
import type { RowList } from './row-list.js';

/** No server says that it has rejected a comment, so the copy has to expire. */
const LIFETIME_MS = 7 * 24 * 3600_000;

function commentAt(key: string): CommentData {
  const { id, parent, author, authorUrl, avatars, date, html } = read(key) ?? {};
  return commentWith({
    id: textOf(id),
    parent: textOf(parent),
    author: textOf(author),
    authorUrl: webUrl(authorUrl),
    avatars: avatarsIn(objectAt(avatars)),
    date: Number(date) || undefined,
    html: textOf(html),
    approved: false,
    own: true,
  });
}

/** Stores the reader's held comments. Once `started` has settled, it shows those of earlier visits. */
export async function keepHeldComments(
  rows: RowList,
  adapter: DataAdapter,
  started: Promise<void>,
): Promise<void> {
  const { list } = rows.loader;
  const { settings, changes, signal } = list;
  const prefix = `held:${settings.src ?? settings.id} ${settings.post || currentPageStem()} `;

  const store = ({ id }: { id: string }): void => {
    const comment = adapter.commentOf(id);
    if (!comment?.own || comment.approved || list.formSettings?.noDrafts) return;
    const { parent, author, authorUrl, avatars, date, html } = comment;
    write(prefix + id, { id, parent, author, authorUrl, avatars, date, html, savedAt: Date.now() });
  };
  changes.on('posted', store, signal);
  changes.on('updated', store, signal);
  changes.on('removed', ({ id }) => write(prefix + id), signal);

  expire('held:', LIFETIME_MS);
  const waiting = new Set(keys(prefix).map(commentAt));
  if (waiting.size === 0) return;
  await started;
  const listed = await adapter.listedIds();
  const show = (): void => {
    for (const comment of waiting) {
      // A reply waits until its thread has been loaded.
      if (!listed.has(comment.id) && comment.parent && !list.items().has(comment.parent)) continue;
      waiting.delete(comment);
      if (listed.has(comment.id)) write(prefix + comment.id);
      else rows.loader.show(rows.batchOfPosted(comment), { flash: false }).catch(console.warn);
    }
  };
  changes.on('added', show, signal);
  show();
}
