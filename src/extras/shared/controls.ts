// What the extras that ask the server for something have in common.
import type { CommentActions, CommentState } from '../../backends/backend.js';
import { BadAnswer, openBackend } from '../../backends/built-in.js';
import { connectionFault } from '../../backends/failure.js';
import { pluginActions, type Tickets } from '../../backends/wordpress/actions.js';
import { ticketOfForm, ticketOfItem } from '../../dialects/wordpress/tickets.js';
import type { Discussion } from '../../discussion/discussion.js';
import type { Words } from '../../locales/messages.js';
import type { Dialect } from '../../markup/dialect.js';
import type { Item } from '../../markup/reading/items.js';
import { partOf } from '../../markup/reading/parts.js';
import { createNotice } from '../../render/notice.js';
import { adoptStyles } from '../../render/styles.js';
import type { Extras } from './context.js';
import css from './controls.css?inline';
import { insetsTo } from './page-look.js';
import { readerToken } from './reader-token.js';

type States = Record<string, CommentState | undefined>;

const opened = new WeakMap<Discussion, { key: unknown[]; actions: Promise<CommentActions> }>();
const asking = new WeakMap<CommentActions, { ids: Set<string>; states: Promise<States> }>();
const alignedRows = new WeakMap<Extras, Map<number, HTMLElement[]>>();

function ticketsOf(discussion: Discussion): Tickets {
  return {
    ofComment: (id) => ticketOfItem(discussion.items().get(id), discussion.dialect),
    ofForm: () => ticketOfForm(discussion.form),
  };
}

/** What a discussion's backend offers. All its extras share one answer. */
export function actionsOf(discussion: Discussion): Promise<CommentActions> {
  const { settings, postId, language } = discussion;
  const key = [settings.backend, settings.src, settings.post, postId];
  const known = opened.get(discussion);
  if (known?.key.every((part, index) => part === key[index])) return known.actions;
  const actions = settings.backend
    ? openBackend(settings, language)
    : pluginActions(settings, postId, ticketsOf(discussion));
  opened.set(discussion, { key, actions });
  return actions;
}

/** Extras that ask at the same time share one request. */
export function statesOf(actions: CommentActions, ids: string[]): Promise<States> {
  let request = asking.get(actions);
  if (!request) {
    const all = new Set<string>();
    const states = new Promise((resume) => setTimeout(resume, 20)).then(() => {
      asking.delete(actions);
      return actions.states?.([...all], readerToken()) ?? {};
    });
    request = { ids: all, states };
    asking.set(actions, request);
  }
  for (const id of ids) request.ids.add(id);
  return request.states;
}

/** Calls `handle` with the comments that it has not been given yet, now and as more arrive. */
export function onNewItems(extras: Extras, handle: (items: Item[]) => void): void {
  const seen = new WeakSet<Element>();
  extras.onChange(() => {
    const items = [...extras.discussion.items().values()].filter(({ element }) => !seen.has(element));
    for (const { element } of items) seen.add(element);
    if (items.length > 0) handle(items);
  });
}

/** The element with a comment's words. Where the site has no class for it, it holds the last paragraph. */
export function textOf(item: Parameters<typeof partOf>[0], dialect: Dialect): HTMLElement | undefined {
  const marked = partOf(item, dialect.text) ?? partOf(item, ':has(>p:not([class]))');
  return marked ?? partOf(item, 'p');
}

/** Lines a row up with the words above it. Measuring is slow, so one row stands for all at its depth. */
function alignRow(extras: Extras, row: HTMLElement, text: Element, depth: number): void {
  const byDepth = alignedRows.get(extras) ?? new Map<number, HTMLElement[]>();
  alignedRows.set(extras, byDepth);
  const rows = byDepth.get(depth) ?? [];
  rows.push(row);
  row.style.padding = rows[0]?.style.padding ?? '';
  if (byDepth.has(depth)) return;
  byDepth.set(depth, rows);
  const align = (): void => {
    const insets = insetsTo(text, row);
    for (const each of rows) each.style.padding = insets;
  };
  // An empty row is hidden, so this waits for its buttons.
  queueMicrotask(() => extras.onResize(align));
}

/** The row for a comment's buttons, under its words. */
export function rowOf(extras: Extras, item: Item): HTMLElement {
  adoptStyles(css);
  const existing = partOf(item, '.comment-actions');
  if (existing) return existing;
  const row = extras.create('div', { className: 'comment-actions' });
  const text = textOf(item, extras.discussion.dialect);
  if (text) text.after(row);
  else item.element.append(row);
  if (text) alignRow(extras, row, text, item.depth);
  return row;
}

export function actionButton(
  extras: Extras,
  action: string,
  label: string,
  onclick: () => unknown,
): HTMLButtonElement {
  const button = extras.button('comment-action', onclick);
  button.dataset.commentAction = action;
  button.textContent = label;
  return button;
}

function serversWords({ json, text }: BadAnswer): string | undefined {
  if (json) return typeof json.message === 'string' ? json.message : undefined;
  return /<p>([^<]{1,300})<\/p>/.exec(text)?.[1];
}

export function describeTrouble(error: unknown, words: Words): string {
  if (error instanceof BadAnswer) {
    const { status } = error;
    return status < 400 ? words('unreadable') : (serversWords(error) ?? words('status', { status }));
  }
  if (error instanceof TypeError) return words(connectionFault());
  if (error instanceof DOMException) return words('timeout');
  return (error instanceof Error && error.message) || words('unreadable');
}

/** Runs what a button does, once at a time, and shows any trouble at the end of `place`. */
export async function attempt(
  extras: Extras,
  place: HTMLElement,
  action: () => Promise<void>,
): Promise<void> {
  if (place.ariaBusy) return;
  place.querySelector(':scope>.comment-notice')?.remove();
  place.ariaBusy = 'true';
  const trouble = await action().catch((error: unknown) => describeTrouble(error, extras.words));
  place.ariaBusy = null;
  if (trouble) place.append(createNotice('alert', trouble));
}
