// The entry of the chunk for comments and forms that are rendered from data.
import type { Backend } from '../backends/backend.js';
import { DataBackend } from '../backends/data.js';
import { backendFor, emptyBackend } from '../backends/index.js';
import { readManyRows } from '../backends/rows.js';
import type { FormSettings } from '../backends/settings.js';
import { dataWords } from '../locales/english/data.js';
import type { Words } from '../locales/messages.js';
import { addEnglish } from '../locales/words.js';
import type { Batch } from '../markup/batch.js';
import { sanitizeBody } from '../markup/sanitize-body.js';
import { showTotal } from '../markup/total.js';
import { create, hasFocus } from '../render/dom.js';
import { focusComment } from '../render/viewport.js';
import { createRenderer } from '../render/wordpress/comment.js';
import { renderForm } from '../render/wordpress/form.js';
import { countText, ListFrame } from '../render/wordpress/list-frame.js';
import type { CommentData } from '../thread/comment.js';
import { recallCommenter } from './commenter.js';
import type { ShownList } from './shown-list.js';
import { loadTrouble, type Supply } from './supply.js';

export function renderOwnForm(host: HTMLElement, settings: FormSettings, words: Words): void {
  addEnglish(dataWords);
  renderForm(host, settings, words);
  if (!settings.noDrafts) recallCommenter(host);
}

/** The safe nodes for a comment's new text, marked as edited. */
export function editedWords(html: string, words: Words): Node[] {
  addEnglish(dataWords);
  const mark = create('p', { className: 'comment-edited', textContent: words('edited') });
  return [...sanitizeBody(html).childNodes, ...(html.includes(mark.className) ? [] : [mark])];
}

/** What a list needs once comments come from `src`, from a script, or as the answer to a post. */
export class DataList {
  readonly list: ShownList;
  /** Missing where the list still comes from the server's pages. */
  readonly backend?: Backend;
  /** Missing where the page has a list of its own. */
  readonly frame?: ListFrame;
  /** Keeps and renders single comments. It is the backend too, where that deals in data. */
  readonly #store: DataBackend;
  #total?: number;
  #isStarting = false;

  constructor(readonly supply: Supply) {
    addEnglish(dataWords);
    const { list, words } = supply;
    this.list = list;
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

  /** Loads the first page where the server sent none, and merges in the comments that a script gave. */
  async start(): Promise<void> {
    const { list, supply, frame, backend } = this;
    if (this.#isStarting) return;
    this.#isStarting = true;
    frame?.show({ loading: true, error: '' });
    try {
      const loadsFirstPage = !!backend && list.items().size === 0;
      const given = list.settings.comments && (await this.#batchOfRows(list.settings.comments));
      if (loadsFirstPage)
        await supply.loads.run(async () => supply.show(await backend.load('next'), { flash: false }));
      // The backend hands out the given comments with its own, page by page.
      if (given && !(loadsFirstPage && this.#keepsGivenComments)) await supply.show(given, { flash: false });
      const retryHadFocus = hasFocus(list.host);
      frame?.show({ loading: false, retry: undefined });
      const [first] = list.threads;
      if (retryHadFocus && first) focusComment(first.element, false);
    } catch (error) {
      if (list.signal.aborted) return;
      const trouble = loadTrouble(error, supply.words);
      list.changes.emit('loadFailed', trouble);
      frame?.show({ loading: false, error: trouble.message, retry: () => void this.start() });
    } finally {
      this.#isStarting = false;
    }
  }

  async add(rows: unknown[]): Promise<void> {
    await this.supply.show(await this.#batchOfRows(rows));
  }

  get #keepsGivenComments(): boolean {
    return this.backend === this.#store;
  }

  async #batchOfRows(rows: unknown[]): Promise<Batch> {
    return this.#relatedToList(this.#store.add(await readManyRows(rows), 'script'));
  }

  /** For the comment in an answer to a post. */
  batchOfPosted(comment: CommentData): Batch {
    return this.#relatedToList(this.#store.add([comment], 'post'));
  }

  /** Keeps the heading right for answers that bring no page to copy it from. */
  showTotal(total: number | undefined, added: number): void {
    const { list, words, backend } = this.supply;
    const isComplete = !backend.more.next;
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
    return this.#keepsGivenComments ? batch : { ...batch, total: undefined };
  }
}
