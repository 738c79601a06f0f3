import { RankedAdapter } from '../../backends/ranked-adapter.js';
import { Failure } from '../../backends/failure.js';
import type { Item } from '../../markup/reading/items.js';
import { ageOf } from '../../markup/reading/times.js';
import { compareAge, type Order, type Sorting } from '../../thread/order.js';
import { loadTrouble, type Loader } from './loader.js';
import { clear, rearrange } from './sorting.js';

/** An adapter that can only be read from one end is loaded whole before it is sorted. */
const MAX_PAGES = 200;
const NAMES = { asc: 'oldest', desc: 'newest', likes: 'mostLiked' } as const;

/** Tells how many likes each of some threads has. */
export type CountLikes = (threads: Item[]) => Promise<number[]>;

/** Changes the order of the whole discussion, with as few requests as its server allows. */
export class Sorter {
  constructor(
    readonly loader: Loader,
    readonly countLikes: CountLikes,
  ) {}

  /** Resolves with a message if it failed, and the order is then as it was. A list that has the order may start at its wrong end, unless this `insists`. */
  sort(sorting: Sorting, insists = false): Promise<string | undefined> {
    const { list, loads, words, place } = this.loader;
    return loads.run(async () => {
      if (sorting === list.sorting && !insists) return undefined;
      try {
        await (sorting === 'likes' ? this.#byLikes() : this.#byAge(sorting));
      } catch (error) {
        const trouble = loadTrouble(error, words);
        list.changes.emit('loadFailed', trouble);
        return trouble.message;
      }
      await this.loader.sources?.show();
      place.noteSorting(sorting);
      list.changes.emit('announcement', words(NAMES[sorting]));
      return undefined;
    });
  }

  async #byAge(order: Order): Promise<void> {
    const { loader } = this;
    const { list, merger, server } = loader;
    const [wasRanked, hasOtherPages] = [!!list.ranks, loader.adapter !== server];
    const restarts = hasOtherPages || server.canRestart;
    if (!restarts) await this.#loadRest();
    const isTurned = order !== list.order();
    const undo = list.chooseOrder(order);
    const top = await (restarts ? server.restart?.(hasOtherPages) : undefined)?.catch((error: unknown) => {
      undo();
      throw error;
    });
    loader.useRanking(undefined);
    const threads = wasRanked ? list.unpinnedThreads.sort((a, b) => compareAge(ageOf(a), ageOf(b))) : [];
    if (wasRanked) rearrange(list, order === 'asc' ? threads : threads.reverse());
    else if (isTurned) rearrange(list, list.unpinnedThreads.reverse());
    if (top) clear(list, merger, wasRanked ? undefined : top);
    await loader.show(top ?? { entries: [] }, { flash: false });
  }

  async #byLikes(): Promise<void> {
    const { loader } = this;
    const { list, merger, server } = loader;
    // The threads are about to stop telling it.
    list.fixOrder();
    const ranked = new RankedAdapter(server);
    const top = (server.more.next ?? server.more.previous) ? await ranked.next() : undefined;
    if (top) {
      loader.useRanking(ranked.ranks, ranked);
      clear(list, merger);
    } else {
      await this.#rankWhatIsShown();
    }
    await loader.show(top ?? { entries: [] }, { flash: false });
  }

  async #rankWhatIsShown(): Promise<void> {
    const { list } = this.loader;
    await this.#loadRest();
    const counted = list.unpinnedThreads;
    const likes = new Map(
      (await this.countLikes(counted)).map((count, place) => [counted[place]?.id, count]),
    );
    const likesOf = ({ id }: Item): number => likes.get(id) ?? 0;
    const threads = list.unpinnedThreads.sort(
      (a, b) => likesOf(b) - likesOf(a) || compareAge(ageOf(a), ageOf(b)),
    );
    this.loader.useRanking(new Map(threads.map(({ id }, rank) => [id, rank])));
    rearrange(list, threads);
  }

  async #loadRest(): Promise<void> {
    const { loader } = this;
    const { list, server } = loader;
    for (let pages = 0; server.more.next ?? server.more.previous; pages++) {
      if (pages >= MAX_PAGES) throw new Failure('tooMany', { n: list.items().size });
      await loader.loadQuietly(server.more.next ? 'next' : 'previous');
    }
  }
}
