// The entry of the chunk for comments and forms that are rendered from data.
import type { Backend } from '../backends/backend.js';
import { DataBackend } from '../backends/data.js';
import { backendFor, emptyBackend } from '../backends/index.js';
import { readRows } from '../backends/rows.js';
import type { FormSettings } from '../backends/settings.js';
import type { Words } from '../locales/messages.js';
import type { Batch } from '../markup/batch.js';
import { sanitizeBody } from '../markup/sanitize-body.js';
import { showTotal } from '../markup/total.js';
import { createRenderer } from '../render/wordpress/comment.js';
import { renderForm } from '../render/wordpress/form.js';
import { countText, ListFrame } from '../render/wordpress/list-frame.js';
import type { CommentData } from '../thread/comment.js';
import { recallCommenter } from './commenter.js';
import type { ShownList } from './shown-list.js';

export function renderOwnForm(host: HTMLElement, settings: FormSettings, words: Words): void {
  renderForm(host, settings, words);
  if (!settings.noDrafts) recallCommenter(host);
}

/** What a list needs once comments come from `src`, from a script, or as the answer to a post. */
export class DataList {
  /** Missing where the list still comes from the server's pages. */
  readonly backend?: Backend;
  /** Missing where the page has a list of its own. */
  readonly frame?: ListFrame;
  /** Keeps and renders single comments. It is the backend too, where that deals in data. */
  readonly #store: DataBackend;
  #total?: number;

  constructor(
    readonly list: ShownList,
    readonly words: Words,
  ) {
    const { host, settings, language, signal } = list;
    const template = host.querySelector<HTMLTemplateElement>(':scope>template');
    const form = list.formSettings;
    const render = createRenderer({
      options: settings,
      form,
      template,
      words,
      language,
      sanitize: sanitizeBody,
    });
    const hasMarkup = !!list.root;
    const named = backendFor(list, render);
    this.#store = named instanceof DataBackend ? named : emptyBackend(list, render);
    this.backend = named ?? (settings.comments && !hasMarkup ? this.#store : undefined);
    if (!this.backend) return;

    // The server's own comments may lie anywhere in the backend's order.
    for (const id of list.items().keys()) list.strays.add(id);
    if (hasMarkup || settings.target || host.querySelector(':scope>ol,:scope>ul') || signal.aborted) return;
    const frame = new ListFrame(host, settings, words);
    signal.addEventListener('abort', () => {
      list.changes.emit('leaving', frame.root);
      frame.remove();
    });
    list.useRoot(frame.root);
    list.fixOrder();
    this.frame = frame;
  }

  get keepsGivenComments(): boolean {
    return this.backend === this.#store;
  }

  batchOfRows(rows: unknown[]): Batch {
    return this.#relatedToList(this.#store.add(readRows(rows), 'script'));
  }

  /** For the comment in an answer to a post. */
  batchOfPosted(comment: CommentData): Batch {
    return this.#relatedToList(this.#store.add([comment], 'post'));
  }

  /** Keeps the heading right for answers that bring no page to copy it from. */
  showTotal(total: number | undefined, added: number, isComplete: boolean): void {
    const { list, words } = this;
    if (total !== undefined) this.#total = total;
    else if (this.#total !== undefined) this.#total += added;

    if (this.frame) {
      this.frame.show({ total: this.#total ?? (isComplete ? list.items().size : undefined) });
    } else if (list.root) {
      const wording = (count: number): string => countText(list.settings, words, count);
      showTotal(list.root, list.dialect, (old) => total ?? old + added, wording);
    }
  }

  /** In a list that another backend fills, only the list knows the total, and the parents. */
  #relatedToList(batch: Batch): Batch {
    const shown = this.list.items();
    for (const entry of batch.entries) {
      const parent = this.#store.parentOf(entry.id);
      if (!entry.parent && shown.has(parent)) entry.parent = parent;
    }
    return this.keepsGivenComments ? batch : { ...batch, total: undefined };
  }
}
