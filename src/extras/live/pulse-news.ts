import { Overload, type Change } from '../../backends/wordpress/pulse.js';
import { nameInPulse, pulseMarkOfItem } from '../../dialects/wordpress/tickets.js';
import type { Discussion } from '../../discussion/discussion.js';
import type { Item } from '../../markup/reading/items.js';
import { holds } from '../../render/dom.js';
import type { PulseWatch } from '../shared/pulse.js';
import type { NewsSource } from './news-source.js';

/** Another plugin may keep a hidden one in every comment. */
function hasOpenBox(node: Element): boolean {
  return [...node.querySelectorAll('textarea')].some(
    (box) => box.matches('[data-extra]') || box.offsetParent,
  );
}

/** Learns of news from the pulse, and asks for the comments themselves only when the reader presses. */
export class PulseNews implements NewsSource {
  readonly isFree = true;
  notBefore = 0;
  /** The revisions of the changes that have been fetched, whatever that brought: a page may withhold a comment. */
  readonly #fetched = new Set<number>();
  /** A comment that has been in the list is no news once it has left. */
  readonly #everShown = new Set<string | undefined>();

  constructor(
    readonly discussion: Discussion,
    readonly watch: PulseWatch,
  ) {}

  get count(): number {
    return this.#pending().added.length;
  }

  get hasChanges(): boolean {
    return this.#pending().outdated.size > 0;
  }

  async poll(): Promise<void> {
    try {
      if (!(await this.watch.read())) this.notBefore = Infinity;
    } catch (error) {
      if (error instanceof Overload) this.notBefore = Date.now() + error.retryAfterSeconds * 1000;
      throw error;
    }
  }

  async show(): Promise<void> {
    const { added, outdated } = this.#pending();
    const listed = this.watch.newest?.changes;
    const news = await this.discussion.watch(Date.now());
    const names = new Set<string | undefined>(added.map(({ name }) => name));
    const parents = new Set<string | undefined>(added.flatMap(({ under }) => under ?? []));
    const isAnswered = (item: Item): boolean => parents.has(nameInPulse(item, this.discussion.dialect));
    const idsWhere = (matches: (change: Change) => boolean): string[] =>
      [...outdated].filter(([change]) => matches(change)).map(([, { id }]) => id);
    const skipped = await news.catchUp({
      outdated: [...outdated.values()].map(({ id }) => id),
      removed: idsWhere(({ kind }) => kind === 'removed'),
      remaining: idsWhere((change) => change.kind !== 'removed' && !!listed?.includes(change)),
      answered: [...this.discussion.items().values()].filter(isAnswered).map(({ id }) => id),
      isAnnounced: (element) => names.has(nameInPulse({ element, children: [] }, this.discussion.dialect)),
      isInUse: (item) => this.#isInUse(item),
    });
    for (const { revision } of added) this.#fetched.add(revision);
    for (const [{ revision }, { id }] of outdated) if (!skipped.includes(id)) this.#fetched.add(revision);
  }

  /** The new comments that would have a place in the list, and the shown ones that have changed since they were made. */
  #pending(): { added: Change[]; outdated: Map<Change, Item> } {
    const { discussion, watch } = this;
    const changes = (watch.newest?.changes ?? []).filter(
      ({ revision }) => revision > watch.start.revision && !this.#fetched.has(revision),
    );
    const items = changes.length > 0 ? [...discussion.items().values()] : [];
    const shown = new Map(items.map((item) => [nameInPulse(item, discussion.dialect), item]));
    for (const name of shown.keys()) this.#everShown.add(name);
    const added: Change[] = [];
    const outdated = new Map<Change, Item>();
    for (const change of [...this.#unlisted(shown.keys()), ...changes]) {
      const { name, under, kind, revision } = change;
      const item = shown.get(name);
      const hasPlace = !under || shown.has(under) || added.some((other) => other.name === under);
      if (!this.#everShown.has(name) && kind === 'added' && hasPlace) added.push(change);
      const madeAt = pulseMarkOfItem(item, discussion.dialect)?.revision ?? Infinity;
      if (item && madeAt < revision && !this.#isInUse(item)) outdated.set(change, item);
    }
    return { added, outdated };
  }

  /** Where more has happened than the pulse lists, any comment may have changed. */
  #unlisted(names: Iterable<string | undefined>): Change[] {
    const revision = this.watch.newest?.dropped ?? 0;
    if (revision <= this.watch.start.revision || this.#fetched.has(revision)) return [];
    return [...names].map((name = '') => ({ revision, kind: 'edited', name }));
  }

  /** Whether the reader is answering or editing this comment, or one of its replies. */
  #isInUse({ nodes, children }: Item): boolean {
    const isHere = nodes.some((node) => holds(node, this.discussion.form) || hasOpenBox(node));
    return isHere || children.some((child) => this.#isInUse(child));
  }
}
