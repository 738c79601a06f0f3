// Renders a list as the browser does, with the same backends, renderer and sanitizer, and returns its HTML.
import { adapterFor } from '../../backends/data/choose-adapter.js';
import { entriesOfThreads } from '../../backends/data/thread-entries.js';
import type { FormSettings } from '../../backends/settings.js';
import { combine } from '../../backends/sources/combine.js';
import { labelOf, readAvailable } from '../../backends/sources/read-source.js';
import { renumbering } from '../../markup/merging/positions.js';
import { Changes } from '../../discussion/changes.js';
import { rendererFor } from '../../discussion/list/row-list.js';
import { ShownList } from '../../discussion/list/shown-list.js';
import type { CommentList } from '../../elements/comment-list.js';
import type { Translate } from '../../locales/messages.js';
import { Merge } from '../../markup/merging/merge.js';
import type { Batch, Entry } from '../../markup/reading/batch.js';
import type { Item } from '../../markup/reading/items.js';
import { create } from '../../render/dom.js';
import { revisionsFor, type RevisionOf } from '../../render/revision.js';
import { renderSourceNotes } from '../../render/source-notes.js';
import { dateFormatFor } from '../../render/default/comment.js';
import { ListFrame } from '../../render/default/list-frame.js';
import { ListModel } from '../../thread/list-model.js';
import { Placement } from '../../thread/placement.js';
import { UNKNOWN_ORIGIN } from './site.js';

/** Lit's marker comments, which differ from run to run. */
const LIT_MARKER = /<!--(\?(lit\$\d+\$)?)?-->/g;

export interface ListMarkup {
  html: string;
  total: number;
}

function elementFor(
  entry: Entry,
  depth: number,
  dates: Intl.DateTimeFormat,
  revisionOf: RevisionOf,
): HTMLElement {
  const element = entry.create(depth);
  if (entry.comment) element.dataset.revision = revisionOf(entry.comment);
  if (entry.comment?.pageKey && !entry.parent) element.dataset.threadKey = entry.comment.pageKey;
  const date = entry.comment?.date;
  for (const time of date ? element.getElementsByTagName('time') : []) {
    if (time.dateTime && time.textContent === dates.format(date)) time.dataset.utc = '';
  }
  return element;
}

function htmlOf(part: HTMLElement): string {
  delete part.dataset.rendered;
  part.dataset.prerendered = '';
  return part.outerHTML.replace(LIT_MARKER, '').replaceAll(`="${UNKNOWN_ORIGIN}/`, '="/');
}

export async function listMarkup(
  host: CommentList,
  form: FormSettings | undefined,
  translate: Translate,
  pageKey?: string,
): Promise<ListMarkup> {
  const life = new AbortController();
  const list = new ShownList(
    { host, settings: host, changes: new Changes(), formSettings: form },
    life.signal,
  );
  try {
    const render = rendererFor(list, translate);
    const order = list.order();
    const loads = [
      adapterFor(list, render).then((adapter) => adapter?.everything?.()),
      Promise.all(list.sources.map((source) => readAvailable(source, list.language, life.signal))),
    ] as const;
    // Wait for all loads even if one fails, or a pending request would continue under the next page's URL.
    await Promise.allSettled(loads);
    const [own = { entries: [] }, sources] = await Promise.all(loads);
    const further: Batch = { entries: entriesOfThreads(combine(sources, list), render), partial: true };

    // Merging into a detached holder spares the list from reading itself again after each comment.
    const holder = document.createElement('div');
    const frame = new ListFrame(holder, host, translate);
    const dates = dateFormatFor(list.language);
    const revisionOf = revisionsFor(list);
    const model = new ListModel<Item>({
      ...list.model.content,
      readIfChanged: () => undefined,
      statedOrder: () => order,
    });
    const destination = {
      root: frame.root,
      dialect: list.dialect,
      create: (entry: Entry, depth: number) => elementFor(entry, depth, dates, revisionOf),
    };
    for (const batch of [own, further]) {
      const placement = new Placement(model, batch, new Merge(batch, destination));
      Array.from(placement.run());
      placement.finish();
    }
    Array.from(renumbering(model.nodes));
    const total = (own.total ?? own.entries.length) + further.entries.length;
    frame.show({ total });
    if (pageKey) frame.root.dataset.pageKey = pageKey;

    const notes = create('div', { className: 'comments-sources' });
    renderSourceNotes(
      notes,
      sources.map(({ source, rest }) => ({ name: labelOf(source), rest })),
      false,
      translate,
    );
    if (notes.childElementCount > 0) holder.append(notes);
    return { html: [...holder.children].map((part) => htmlOf(part as HTMLElement)).join(''), total };
  } finally {
    life.abort();
  }
}
