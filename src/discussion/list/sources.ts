import { entriesOfThreads } from '../../backends/data/thread-entries.js';
import { UnavailablePost } from '../../backends/networks/unavailable-post.js';
import type { SourceSettings } from '../../backends/settings.js';
import { combine } from '../../backends/sources/combine.js';
import { labelOf, prefixOf, readSource, type SourceThread } from '../../backends/sources/read-source.js';
import type { Batch } from '../../markup/reading/batch.js';
import type { Item } from '../../markup/reading/items.js';
import type { Renderer } from '../../render/default/comment.js';
import { create } from '../../render/dom.js';
import { revisionsFor } from '../../render/revision.js';
import { renderSourceNotes } from '../../render/source-notes.js';
import { Queue } from '../../support/queue.js';
import { isFromSource } from '../../thread/ids.js';
import { loadProblem } from './load-problem.js';
import type { Loader } from './loader.js';
import { reconcile, remove } from './reconcile.js';

interface SourceState {
  settings: SourceSettings;
  thread?: SourceThread;
  error?: string;
  /** Where readers can see the replies that the source refuses to return. */
  elsewhere?: string;
  loading?: Promise<void>;
}

/** How long a poll waits for a source. A later response counts for the next poll. */
const TIMEOUT_MS = 2000;

/** Merges in the comments of a list's additional sources. Each is shown as it arrives, without waiting for the others. */
export class Sources {
  readonly #states: SourceState[];
  readonly #notes = create('div', { className: 'comments-sources' });
  readonly #changes = new Queue();
  readonly #render: Renderer;
  /** Settles once each source has responded or failed. */
  readonly started: Promise<unknown>;
  #isStarting = true;

  constructor(
    readonly loader: Loader,
    render: Renderer,
  ) {
    const { list } = loader;
    this.#states = list.sources.map((settings) => ({ settings }));
    const revisionOf = revisionsFor(list);
    this.#render = (comment, depth, answered) => {
      const item = render(comment, depth, answered);
      item.dataset.revision = revisionOf(comment);
      return item;
    };
    this.#notes.dataset.rendered = '';
    list.signal.addEventListener('abort', () => this.#stop());
    this.started = Promise.all(this.#states.map((state) => this.#load(state))).then(() => {
      this.#isStarting = false;
      if (!list.signal.aborted) this.#showState();
    });
    this.#showState();
  }

  /** Updates the list to match the sources' latest responses. */
  show(): Promise<void> {
    // Prerendered comments stay until their source has responded.
    const isCovered = (item: Item): boolean =>
      isFromSource(item) &&
      !this.#states.some(({ settings, thread }) => !thread && item.id.startsWith(prefixOf(settings)));
    return this.#changes.run(async () => {
      if (this.loader.list.signal.aborted) return;
      await reconcile(this.loader, this.#batch(), isCovered);
      this.#showState();
    });
  }

  async poll(): Promise<Batch> {
    const reads = Promise.all(this.#states.map((state) => this.#read(state)));
    await Promise.race([reads, new Promise((resume) => setTimeout(resume, TIMEOUT_MS))]);
    return this.#batch();
  }

  #batch(): Batch {
    const threads = combine(
      this.#states.flatMap(({ thread }) => thread ?? []),
      this.loader.list,
    );
    return { entries: entriesOfThreads(threads, this.#render), partial: true };
  }

  #read(state: SourceState): Promise<void> {
    const { list, translate } = this.loader;
    state.loading ??= readSource(state.settings, list.language, list.signal)
      .then(
        (thread) => void Object.assign(state, { thread, error: undefined, elsewhere: undefined }),
        (error: unknown) => {
          if (state.thread || list.signal.aborted) return;
          const problem = loadProblem(error, translate);
          if (problem.message !== state.error) list.changes.emit('loadFailed', problem);
          state.error = problem.message;
          state.elsewhere = error instanceof UnavailablePost ? error.rest : undefined;
        },
      )
      .finally(() => (state.loading = undefined));
    return state.loading;
  }

  async #load(state: SourceState): Promise<void> {
    await this.#read(state);
    await this.show();
  }

  #showState(): void {
    const { list, translate } = this.loader;
    const notes = this.#states.map((state) => ({
      name: labelOf(state.settings),
      rest: state.thread?.rest ?? state.elsewhere,
      error: state.elsewhere ? undefined : state.error,
      retry: () => void this.#load(state),
    }));
    const isLoading = this.#isStarting && !list.hasSource && list.items().size === 0;
    // Prerendered notes stay as long as their comments do, but hold no error back.
    const earlier = list.host.querySelector('.comments-sources[data-prerendered]');
    if (earlier && this.#isStarting && !notes.some(({ error }) => error)) return;
    earlier?.remove();
    renderSourceNotes(this.#notes, notes, isLoading, translate);
    if (this.#notes.childElementCount === 0) this.#notes.remove();
    else if (!this.#notes.isConnected) this.#placeNotes();
    this.loader.total.noteSources(this.#states.every(({ thread }) => thread));
  }

  #placeNotes(): void {
    const { root, host } = this.loader.list;
    if (root && root !== host) root.after(this.#notes);
    else host.append(this.#notes);
  }

  #stop(): void {
    const { list } = this.loader;
    this.#notes.remove();
    if (remove(list, list.model.threads.filter(isFromSource)).length > 0) this.loader.total.show();
  }
}
