import type { CommentChange, ThreadQuery } from '../../backends/adapter.js';
import { arranged } from '../../backends/pages/page-range.js';
import type { Batch, Entry } from '../../markup/reading/batch.js';
import type { Item } from '../../markup/reading/items.js';
import { revise } from '../../thread/revision.js';
import { outermostOf, withReplies } from '../../thread/tree.js';
import type { Display } from './display.js';
import type { Loader } from './loader.js';

/** What the reader has done to a comment. */
export type Action = Pick<CommentChange, 'isGone' | 'edited' | 'url' | 'moved'>;

/** What the server has sent of some comments. */
export interface Findings {
  batches: Batch[];
  /** The ids of those that it was asked about and does not show this reader. */
  absent: ReadonlySet<string>;
  /** The ids and names that it has not been asked about yet. */
  left?: string[];
}

/** What is known besides. */
export interface Changed {
  /** The ids of shown comments that may have changed, and of those that the server has called removed. */
  outdated: string[];
  removed: string[];
  /** Whether a comment that the list lacks is to be shown. */
  isWanted(entry: Entry): boolean;
  /** The ids of comments whose change the reader has made or seen. They are replaced even while in use. */
  expected?: string[];
}

export async function collect(batches: AsyncIterable<Batch> | undefined): Promise<Findings> {
  const found: Batch[] = [];
  for await (const batch of batches ?? []) found.push(batch);
  return { batches: found, absent: new Set() };
}

export function idsIn(batches: Batch[]): Set<string> {
  return new Set(batches.flatMap(({ entries }) => entries.map(({ id }) => id)));
}

/** Brings the list in line after comments have changed at the server, whose copy is the truth. */
export class ChangedComments {
  readonly #loader: Loader;
  readonly #display: Display;

  constructor(loader: Loader, display: Display) {
    this.#loader = loader;
    this.#display = display;
  }

  /**
   * Takes a comment and its replies anew from the server, after the reader has acted on it. Tells whether that has
   * worked. If not, the list stays as it is, unless the comment is gone.
   */
  refresh(id: string, action: Action = {}): Promise<boolean> {
    const loader = this.#loader;
    const { isGone, edited, url, moved = [] } = action;
    return loader.loads.run(async () => {
      const item = loader.list.model.nodes.get(id);
      const replies = item?.children.flatMap(withReplies).map((reply) => reply.id) ?? [];
      const outdated = [id, ...moved];
      let findings: Findings = { batches: [], absent: new Set() };
      try {
        findings =
          (await this.ask({ ids: outdated, asReader: true, edited, url })) ??
          (await collect(loader.adapter.refetch({ id, parent: item?.parent ?? '', replies, ...action })));
      } catch (error) {
        // The action itself has worked.
        console.warn(error);
      }
      loader.shareForm();
      const ownPage = edited?.held ? findings.batches.at(-1)?.page : undefined;
      if (ownPage) this.#display.keepOnReload(ownPage);
      if (!isGone && !idsIn(findings.batches).has(id)) return false;
      const isWanted = (entry: Entry): boolean => outdated.includes(entry.id);
      await this.apply(findings, { outdated, removed: isGone ? [id] : [], isWanted, expected: [id] });
      return true;
    });
  }

  /** Asks for the threads that hold some comments. Gives nothing where the server cannot be asked so. */
  async ask(query: ThreadQuery): Promise<Findings | undefined> {
    const { adapter, list } = this.#loader;
    const { nodes } = list.model;
    const threadOf = (item: Item): Item => (item.parent ? threadOf(nodes.get(item.parent) ?? item) : item);
    const items = query.ids.flatMap((id) => nodes.get(id) ?? []);
    const threads = [...new Set(items.map(threadOf))];
    const asked = new Set([...query.ids, ...[...threads, ...items.flatMap(withReplies)].map(({ id }) => id)]);
    const first = await adapter.threadsWith?.({ ...query, ids: [...asked] });
    if (!first) return undefined;

    // Others in those threads may have moved or gone too, such as replies that stand beside their parent at the deepest level.
    const sent = idsIn(first.batches);
    const ids = threads
      .flatMap(withReplies)
      .map(({ id }) => id)
      .filter((id) => !sent.has(id) && !asked.has(id));
    const second = ids.length > 0 ? await adapter.threadsWith?.({ ...query, ids, names: [] }) : undefined;
    const batches = [...first.batches, ...(second?.batches ?? [])];
    const settled = [...first.settled, ...(second?.settled ?? [])];
    const found = idsIn(batches);
    return { batches, absent: new Set(settled.filter((id) => !found.has(id))), left: first.left };
  }

  /** Resolves with the comments that the list did not have before. */
  async apply(
    { batches, absent }: Findings,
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
      },
    );
    const keptEntries = kept.map((item): Entry => {
      return { ...model.content.ageOf(item), id: item.id, parent: item.parent, create: () => item.element };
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
}
