// The composition root for server-rendered pages: those that a list comes from, and those returned for a post.
import { PageAdapter } from '../../backends/pages/page-adapter.js';
import { PageReader } from '../../backends/pages/page-reader.js';
import { loadRows } from '../../backends/table.js';
import { wordpressProtocol } from '../../backends/wordpress/protocol.js';
import { anyServer } from '../../dialects/any-server.js';
import { adoptMissingStyles, adoptNumberedStyles } from '../../dialects/wordpress/block-styles.js';
import { keepHeldCommentOnReload } from '../../dialects/wordpress/held-comment.js';
import { dropStatedPaging } from '../../dialects/wordpress/stated-paging.js';
import type { Translate } from '../../locales/messages.js';
import { syncCounts, syncFormTitle } from '../../markup/merging/copy-counts.js';
import { graftList } from '../../markup/merging/graft.js';
import type { Page } from '../../markup/reading/batch.js';
import { holds } from '../../render/dom.js';
import { once } from '../../support/once.js';
import type { ChangeMap } from '../changes.js';
import { Composer } from '../form/composer.js';
import type { ListAccess, FormBinding } from '../form/form-binding.js';
import { keeperOf } from '../form/form-keeper.js';
import { Loader } from '../list/loader.js';
import type { ShownList } from '../list/shown-list.js';
import { Total } from '../list/total.js';
import type { ListSession } from '../session.js';
import { signalChanges } from '../wordpress/signals.js';

/** Copies the list and its surrounding markup from a fetched page, if that page shows where they belong. */
function graft(list: ShownList, page: Page): void {
  const { host, scope, form } = list;
  if (!page.list) return;
  adoptMissingStyles(page.document);
  const grafted = graftList(page.list, scope ?? form ?? host, anyServer);
  if (!scope || holds(scope, grafted)) list.useRoot(grafted);
}

function copyFromPage({ root, form, dialect }: ShownList, { page, elements }: ChangeMap['pageMerged']): void {
  adoptNumberedStyles(page.document, elements);
  if (page.list && root) syncCounts(page.list, root, dialect);
  if (page.form && form) syncFormTitle(page.form, form, anyServer);
}

const readers = new WeakMap<ShownList, PageReader>();

/** A list's adapter and its forms share one reader, as each page may bring a newer copy of the form. */
function readerFor(list: ShownList): PageReader {
  return readers.get(list) ?? openReader(list);
}

function openReader(list: ShownList): PageReader {
  const { changes, signal } = list;
  changes.on('listNeeded', (page) => graft(list, page), signal);
  changes.on('pageMerged', (merged) => copyFromPage(list, merged), signal);
  changes.on('rendering', ({ element }) => dropStatedPaging(element), signal);
  changes.on('ownPageSeen', (url) => keepHeldCommentOnReload(url, list), signal);
  const reader = new PageReader(list, wordpressProtocol, () =>
    list.form ? keeperOf(list.form).captcha : 'none',
  );
  readers.set(list, reader);
  return reader;
}

export function openPages(list: ShownList, translate: Translate): ListSession {
  const reader = readerFor(list);
  list.model.begin(reader.protocol.stampOf(list.root, list.dialect));
  signalChanges(list.changes);
  const server = new PageAdapter(reader);
  const loader = new Loader(list, translate, {
    server,
    total: new Total(list, translate, server),
    renewForm: (copy, afterAttempt) => list.form && keeperOf(list.form).renew(copy, afterAttempt),
  });
  const rows = once(async () => (await import('./data.js')).rowsFor(loader));
  return { loader, rows, started: Promise.resolve() };
}

export function openComposer(binding: FormBinding, access: ListAccess, translate: Translate): Composer {
  return new Composer(binding, access, translate, readerFor);
}

/** Fetches the code that a form needs if it posts to an API. */
export function prefetchApi(): Promise<unknown> {
  return Promise.all([wordpressProtocol.loadApi(), loadRows(), import('./data.js')]);
}
