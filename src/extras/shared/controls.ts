// Helpers for the extras that send requests.
import type { CommentActions, CommentState } from '../../backends/backend.js';
import { describe } from '../../backends/failure.js';
import { BadResponse } from '../../backends/http/fetch-json.js';
import { openBackend } from '../../backends/open-backend.js';
import type { Translate } from '../../locales/messages.js';
import type { Item } from '../../markup/reading/items.js';
import { createNotice } from '../../render/notice.js';
import { focusComment } from '../../render/viewport.js';
import type { Extras } from './context.js';
import { readerToken } from './reader-token.js';

export type States = Record<string, CommentState | undefined>;

const pendingStates = new WeakMap<CommentActions, { ids: Set<string>; states: Promise<States> }>();

export async function actionsOf({
  discussion: { settings, language },
  plugin,
}: Extras): Promise<CommentActions> {
  return settings.backend || !plugin ? openBackend(settings, language) : plugin.actions();
}

/** Calls within 20 ms share one request. */
export function statesOf(actions: CommentActions, ids: string[]): Promise<States> {
  let request = pendingStates.get(actions);
  if (!request) {
    const all = new Set<string>();
    const states = new Promise((resume) => setTimeout(resume, 20)).then(() => {
      pendingStates.delete(actions);
      return actions.states?.([...all], readerToken()) ?? {};
    });
    request = { ids: all, states };
    pendingStates.set(actions, request);
  }
  for (const id of ids) request.ids.add(id);
  return request.states;
}

/** Records a comment's position. The returned function focuses whatever has taken its place. */
export function focusAfterRemoval({ discussion }: Extras, { id }: Item): () => void {
  const place = [...discussion.items().keys()].indexOf(id);
  return () => {
    const items = [...discussion.items().values()];
    const next = (items[place] ?? items.at(-1))?.element ?? discussion.root;
    if (next instanceof HTMLElement) focusComment(next, false);
  };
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

function serverMessage({ json, text }: BadResponse): string | undefined {
  if (json) return typeof json.message === 'string' ? json.message : undefined;
  return /<p>([^<]{1,300})<\/p>/.exec(text)?.[1];
}

export function describeProblem(error: unknown, translate: Translate): string {
  if (error instanceof BadResponse) {
    const { status } = error;
    return status < 400 ? translate('unreadable') : (serverMessage(error) ?? translate('status', { status }));
  }
  if (error instanceof TypeError) return describe(error, translate);
  if (error instanceof DOMException) return translate('timeout');
  return (error instanceof Error && error.message) || translate('unreadable');
}

/** Runs a button's action unless `place` is busy, and appends any error to `below()`, which defaults to `place`. */
export async function attempt(
  extras: Extras,
  place: HTMLElement,
  action: () => Promise<void>,
  below = (): HTMLElement => place,
): Promise<void> {
  if (place.ariaBusy) return;
  place.querySelector(':scope>.comment-notice')?.remove();
  place.ariaBusy = 'true';
  const problem = await action().catch((error: unknown) => describeProblem(error, extras.translate));
  place.ariaBusy = null;
  if (problem) below().append(createNotice('alert', problem));
}
