import type { Change, Pulse } from '../../backends/wordpress/pulse.js';
import type { ExternalChanges } from '../../discussion/list/news.js';

/** A comment in the list, as the pulse knows it. */
export interface ShownComment {
  id: string;
  name?: string;
  /** The pulse's revision when the comment was rendered. */
  revision?: number;
  isInUse(): boolean;
}

export interface Pending {
  /** Missing comments that the list has a place for: new ones, and pinned or moved ones. */
  added: Change[];
  moved: Change[];
  /** Shown comments that have changed since they were rendered. */
  outdated: Map<Change, ShownComment>;
  /** Set if there were more changes than the pulse lists. */
  unlisted?: Change;
}

function keyOf({ revision, name }: Change): string {
  return `${revision} ${name}`;
}

/** Works out which of a pulse's changes the list does not show yet. */
export class PendingChanges {
  /** Changes already fetched, even if that found nothing: a page may withhold a comment. */
  readonly #fetched = new Set<string>();
  /** Each comment's last revision in the list, by name. Only a later change brings a removed comment back. */
  readonly #seen = new Map<string | undefined, number>();

  /** `start` is the revision at which the page was generated. */
  constructor(readonly start: number) {}

  among(pulse: Pulse | undefined, readList: () => ShownComment[]): Pending {
    const isOpen = (change: Change): boolean =>
      change.revision > this.start && !this.#fetched.has(keyOf(change));
    const changes = (pulse?.changes ?? []).filter(isOpen);
    const dropped = { revision: pulse?.dropped ?? 0, kind: 'edited', name: '' };
    const [isBehind, unlisted] = [dropped.revision > this.start, isOpen(dropped) ? dropped : undefined];
    const pending: Pending = { added: [], moved: [], outdated: new Map(), unlisted };
    const shown = new Map(
      (changes.length > 0 || isBehind ? readList() : []).map((each) => [each.name, each]),
    );
    for (const { name, revision = Infinity } of shown.values()) this.#seen.set(name, revision);

    const lacking = changes.filter(({ name, kind, moved, revision }) => {
      return !shown.has(name) && (kind === 'added' || moved) && revision > (this.#seen.get(name) ?? 0);
    });
    // A reply may have been moved since it was added, and its parent may have come later still.
    const parents = new Map(changes.map(({ name, under }) => [name, under]));
    const names = new Set(lacking.map(({ name }) => name));
    const hasPlace = (name: string, depth = 0): boolean => {
      const under = parents.get(name);
      return (
        !under || shown.has(under) || (names.has(under) && depth < names.size && hasPlace(under, depth + 1))
      );
    };
    for (const change of lacking.filter(({ name }) => hasPlace(name)))
      pending[change.kind === 'added' ? 'added' : 'moved'].push(change);

    // The changes that the pulse has dropped may concern any comment.
    const possible = isBehind
      ? [...shown.keys()].map((name = '') => ({ ...dropped, name })).filter(isOpen)
      : [];
    for (const change of [...possible, ...changes]) {
      const comment = shown.get(change.name);
      if (comment && (comment.revision ?? Infinity) < change.revision && !comment.isInUse())
        pending.outdated.set(change, comment);
    }
    return pending;
  }

  /** `skipped` has the ids and names of the comments that could not be updated. */
  noteFetched({ added, moved, outdated, unlisted }: Pending, skipped: string[]): void {
    const replaced = [...outdated].filter(([, { id }]) => !skipped.includes(id)).map(([change]) => change);
    const brought = [...added, ...moved].filter(({ name }) => !skipped.includes(name));
    for (const change of [...brought, ...replaced, ...(unlisted ? [unlisted] : [])])
      this.#fetched.add(keyOf(change));
  }
}

export function summaryOf(
  { added, moved, outdated, unlisted }: Pending,
  shown: ShownComment[],
): Omit<ExternalChanges, 'isNamed'> {
  const lacking = [...added, ...moved];
  const parents = new Set<string | undefined>(lacking.flatMap(({ under }) => under ?? []));
  return {
    outdated: [...new Set([...outdated.values()].map(({ id }) => id))],
    removed: [...outdated].filter(([{ kind }]) => kind === 'removed').map(([, { id }]) => id),
    repliedTo: shown.filter(({ name }) => parents.has(name)).map(({ id }) => id),
    names: [...new Set(lacking.map(({ name }) => name))],
    isIncomplete: !!unlisted,
  };
}
