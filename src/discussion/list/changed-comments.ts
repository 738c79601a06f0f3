import type { CommentChange, ThreadQuery } from '../../backends/adapter.js';
import { arranged } from '../../backends/pages/page-range.js';
import type { Batch, Entry } from '../../markup/reading/batch.js';
import type { Item } from '../../markup/reading/items.js';
import { repliesBeside } from '../../thread/answers.js';
import { revise } from '../../thread/revision.js';
import { outermostOf, withReplies } from '../../thread/tree.js';
import type { Display } from './display.js';
import type { Loader } from './loader.js';

/** What the reader has done to a comment. */
export type Action = Pick<CommentChange, 'isGone' | 'edited' | 'url' | 'moved'>;

/** The server's response to a query about some comments. */
export interface QueryResult {
  batches: Batch[];
  /** Ids that were requested, but that the server does not show to this reader. */
  absent: ReadonlySet<string>;
  /** Ids and names that have not been requested yet. */
  left?: string[];
}

/** What the caller knows about the changes, in addition to the `QueryResult`. */
export interface Changed {
  /** The ids of shown comments that may have changed, and of those that the server has reported as removed. */
  outdated: string[];
  removed: string[];
  /** Whether a comment that the list lacks is to be shown. */
  isWanted(entry: Entry): boolean;
  /** The ids of comments whose change the reader has made or seen. They are replaced even while in use. */
  expected?: string[];
}

export async function collect(batches: AsyncIterable<Batch> | undefined): Promise<QueryResult> {
  const found: Batch[] = [];
  for await (const batch of batches ?? []) found.push(batch);
  return { batches: found, absent: new Set() };
}

export function idsIn(batches: Batch[]): Set<string> {
  return new Set(batches.flatMap(({ entries }) => entries.map(({ id }) => id)));
}

/** Updates the list after comments have changed on the server, whose copy is authoritative. */
export class ChangedComments {
  readonly #loader: Loader;
  readonly #display: Display;

  constructor(loader: Loader, display: Display) {
    this.#loader = loader;
    this.#display = display;
  }

  /** Refetches a comment and its replies after a reader's action. Resolves with false if it is neither found nor gone. */
  refresh(id: string, action: Action = {}): Promise<boolean> {
    const loader = this.#loader;
    const { isGone, edited, url, moved = [] } = action;
    return loader.loads.run(async () => {
      const item = loader.list.model.nodes.get(id);
      const beside = item ? this.#idsBeside(item) : [];
      const replies = [...(item?.children.flatMap(withReplies).map((reply) => reply.id) ?? []), ...beside];
      const outdated = [id, ...moved];
      let findings: QueryResult = { batches: [], absent: new Set() };
      try {
        findings =
          (await this.query({ ids: outdated, asReader: true, edited, url })) ??
          (await collect(loader.server.refetch({ id, parent: item?.parent ?? '', replies, ...action })));
      } catch (error) {
        // Only the refetch failed: the action itself succeeded.
        console.warn(error);
      }
      loader.refreshForm();
      const ownPage = edited?.held ? findings.batches.at(-1)?.page : undefined;
      if (ownPage) this.#display.keepOnReload(ownPage);
      if (!isGone && !idsIn(findings.batches).has(id)) return false;
      const isWanted = (entry: Entry): boolean => outdated.includes(entry.id);
      await this.apply(findings, {
        outdated,
        removed: isGone ? [id, ...beside] : [],
        isWanted,
        expected: [id],
      });
      return true;
    });
  }

  /** Requests the threads that contain the given comments. Resolves with undefined if the server has no such query. */
  async query(query: ThreadQuery): Promise<QueryResult | undefined> {
    const { server, list } = this.#loader;
    const { nodes } = list.model;
    const threadOf = (item: Item): Item => (item.parent ? threadOf(nodes.get(item.parent) ?? item) : item);
    const items = query.ids.flatMap((id) => nodes.get(id) ?? []);
    const threads = [...new Set(items.map(threadOf))];
    const asked = new Set([...query.ids, ...[...threads, ...items.flatMap(withReplies)].map(({ id }) => id)]);
    const first = await server.threadsWith?.({ ...query, ids: [...asked] });
    if (!first) return undefined;

    // Other comments in those threads may have moved or gone too, such as replies shown beside their parent at maximum depth.
    const sent = idsIn(first.batches);
    const ids = threads
      .flatMap(withReplies)
      .map(({ id }) => id)
      .filter((id) => !sent.has(id) && !asked.has(id));
    const second = ids.length > 0 ? await server.threadsWith?.({ ...query, ids, names: [] }) : undefined;
    const batches = [...first.batches, ...(second?.batches ?? [])];
    const settled = [...first.settled, ...(second?.settled ?? [])];
    const found = idsIn(batches);
    return { batches, absent: new Set(settled.filter((id) => !found.has(id))), left: first.left };
  }

  /** Resolves with the comments that the list did not have before. */
  async apply(
    { batches, absent }: QueryResult,
    { outdated, removed, isWanted, expected = [] }: Changed,
  ): Promise<Item[]> {
    const [loader, display] = [this.#loader, this.#display];
    const { model } = loader.list;
    const before = model.nodes;
    const { leaving, kept, arriving } = revise(
      before,
      batches.map(({ entries }) => entries),
      {
        outdated: new Set(outdated),
        // A guest without WordPress's cookies is shown their held comment only at one URL.
        isGone: (item) => removed.includes(item.id) || (absent.has(item.id) && !display.isHeld(item)),
        isWanted,
        isInUse: (item) => !expected.includes(item.id) && display.isInUse(item),
        isPinned: (item) => model.content.isPinned(item),
        answeredOf: model.content.answeredOf,
      },
    );
    const keptEntries = kept.map((item): Entry => {
      const { id, parent, element } = item;
      const answered = model.content.answeredOf?.(item);
      return { ...model.content.ageOf(item), id, parent, answered, create: () => element };
    });

    const added: Item[] = [];
    const putBack = async (): Promise<void> => {
      for (const batch of batches) {
        const entries = arranged(
          batch.entries.filter(({ id }) => model.nodes.has(id) || arriving.has(id)),
          model,
        );
        added.push(...(await loader.show({ ...batch, entries, partial: true }, { flash: false })));
      }
      if (kept.length > 0) await loader.show({ entries: keptEntries, partial: true }, { flash: false });
    };
    const changed = [...new Set([...outermostOf(leaving).map(({ id }) => id), ...expected])];
    if (changed.length > 0)
      await display.replace({ leaving, kept, changed, putBack, page: batches.at(-1)?.page });
    else await putBack();
    return added.filter(({ id }) => !before.has(id));
  }

  /** The replies to a comment on the deepest level, which share its fate as nested ones would. */
  #idsBeside(item: Item): string[] {
    const { nodes, threads, content } = this.#loader.list.model;
    const siblings = nodes.get(item.parent)?.children ?? threads;
    const replies = content.answeredOf
      ? repliesBeside(siblings, siblings.indexOf(item), content.answeredOf)
      : [];
    return replies.map(({ id }) => id);
  }
}
