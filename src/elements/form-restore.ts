// Puts back what the browser has stored for a form. Loaded only where there is something.
import { commentBox } from '../markup/fields.js';
import { authorOf } from '../markup/parts.js';
import { find } from '../posting/poster.js';
import { recallCommenter } from '../posting/recall-commenter.js';
import { takeDraft } from '../posting/take-draft.js';
import type { FormController } from './form-controller.js';

export async function restore(controller: FormController): Promise<void> {
  const { form, host, drafts, poster, reply } = controller;
  recallCommenter(form);
  const box = commentBox(form);
  if (!box || !drafts) return;
  const authors = (): string[] =>
    [...(host.list?.items().values() ?? [])].map((item) => authorOf(item) ?? '');
  // What is in the box already was typed just now, or put back by the browser.
  const draft = takeDraft(drafts, box.value, authors);
  if (!draft) return;
  const { text, parent, sent } = draft;
  poster.unsettled = sent;
  box.value = text;
  if (parent) reply.open(parent, host.list?.items().get(parent));

  const list = await controller.list();
  const found = sent && (await find(sent, list.source, false));
  if (found) {
    poster.unsettled = undefined;
    return controller.conclude(found, list);
  }
  const item = parent && !list.host.items().has(parent) && (await list.reveal(parent, false));
  if (item && reply.parent === parent) reply.open(parent, item);
}
