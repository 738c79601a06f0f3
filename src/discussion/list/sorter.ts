import { Failure } from '../../backends/failure.js';
import { RankedAdapter } from '../../backends/ranked-adapter.js';
import type { Batch } from '../../markup/reading/batch.js';
import type { Item } from '../../markup/reading/items.js';
import { compareAge, type Order, type Sorting } from '../../thread/order.js';
import { withReplies } from '../../thread/tree.js';
import type { Display } from './display.js';
import { loadProblem } from './load-problem.js';
import type { Loader } from './loader.js';
import { Pager } from './pager.js';
import type { Sources } from './sources.js';

/** An adapter that can only be read from one end is loaded whole before it is sorted. */
const MAX_PAGES = 200;
const NAMES = { asc: 'oldest', desc: 'newest', likes: 'mostLiked' } as const;

/** Resolves with each thread's number of likes. */
export type CountLikes = (threads: Item[]) => Promise<number[]>;

/** Changes the order of the whole discussion, with as few requests as its server allows. Pinned threads stay on top. */
export class Sorter {
  constructor(
    readonly loader: Loader,
    readonly display: Display,
    readonly countLikes: CountLikes,
    readonly sources?: Sources,
  ) {}

  /** Resolves with an error message on failure, keeping the old order. `isForced` also re-sorts a list already in that order. */
  sort(sorting: Sorting, isForced = false): Promise<string | undefined> {
    const { list, loads, translate } = this.loader;
    return loads.run(async () => {
      if (sorting === list.model.sorting && !isForced) return undefined;
      try {
        await (sorting === 'likes' ? this.#byLikes() : this.#byAge(sorting));
      } catch (error) {
        const problem = loadProblem(error, translate);
        list.changes.emit('loadFailed', problem);
        return problem.message;
      }
      await this.sources?.show();
      list.model.noteSorting();
      list.changes.emit('announcement', translate(NAMES[sorting]));
      return undefined;
    });
  }

  async #byAge(order: Order): Promise<void> {
    const { loader, display } = this;
    const { list, server } = loader;
    const { model } = list;
    const [wasRanked, hasOtherPages] = [!!model.ranks, loader.adapter !== server];
    const restarts = hasOtherPages || server.canRestart;
    if (!restarts) await this.#loadRest();
    const isTurned = order !== model.order();
    const undo = model.chooseOrder(order);
    const top = await (restarts ? server.restart?.(hasOtherPages) : undefined)?.catch((error: unknown) => {
      undo();
      throw error;
    });
    loader.adapter = server;
    model.endRanking();
    const threads = model.byPinning().others;
    if (wasRanked) threads.sort((a, b) => this.#compareAge(a, b));
    if (wasRanked ? order === 'desc' : isTurned) threads.reverse();
    if (wasRanked || isTurned) display.rearrange(threads);
    if (top?.entries.length) this.#restart(top);
    else if (wasRanked) model.placeAll();
    await loader.show(top ?? { entries: [] }, { flash: false });
  }

  async #byLikes(): Promise<void> {
    const { loader } = this;
    const { list, server } = loader;
    const ranked = new RankedAdapter(server, list.model);
    const top = (server.more.next ?? server.more.previous) ? await ranked.next() : undefined;
    if (top) {
      list.model.rank([]);
      loader.adapter = ranked;
      this.#restart({ entries: [] });
    } else {
      await this.#rankWhatIsShown();
    }
    await loader.show(top ?? { entries: [] }, { flash: false });
  }

  /** Removes the threads that are not on the page `top`, except those in use or with a held comment. */
  #restart(top: Batch): void {
    const [{ model }, display] = [this.loader.list, this.display];
    const staying = new Set(top.entries.map(({ id }) => id));
    const { others } = model.byPinning();
    // Other pages from the server may lack the reader's held comment.
    const stays = (thread: Item): boolean =>
      staying.has(thread.id) ||
      display.isInUse(thread) ||
      withReplies(thread).some((item) => display.isHeld(item));
    display.setAside(others.filter((thread) => !stays(thread)));
    model.restart();
  }

  async #rankWhatIsShown(): Promise<void> {
    const { model } = this.loader.list;
    await this.#loadRest();
    const counted = model.byPinning().others;
    const likes = new Map(
      (await this.countLikes(counted)).map((count, place) => [counted[place]?.id, count]),
    );
    const likesOf = ({ id }: Item): number => likes.get(id) ?? 0;
    const threads = model
      .byPinning()
      .others.sort((a, b) => likesOf(b) - likesOf(a) || this.#compareAge(a, b));
    model.rank(threads.map(({ id }) => id));
    this.display.rearrange(threads);
  }

  async #loadRest(): Promise<void> {
    const { list, server } = this.loader;
    const pager = new Pager(this.loader, this.display);
    for (const way of ['next', 'previous'] as const) {
      for (let pages = 0; server.more[way]; pages++) {
        if (pages >= MAX_PAGES) throw new Failure('tooMany', { n: list.model.nodes.size });
        await pager.loadQuietly(way, pages > 0);
      }
    }
  }

  #compareAge(a: Item, b: Item): number {
    const { content } = this.loader.list.model;
    return compareAge(content.ageOf(a), content.ageOf(b));
  }
}
