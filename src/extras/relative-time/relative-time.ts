import type { Item } from '../../markup/reading/items.js';
import { isInView } from '../../render/hold-view.js';
import type { Extras } from '../shared/context.js';
import { WeakCollection } from '../shared/weak-collection.js';
import { PrintedDates, type PrintedDate } from './printed-dates.js';

export { default as styles } from './relative-time.css?inline';

/** A date shown as a relative time, with its original texts. */
type Shown = PrintedDate & { originals: string[] };

const UNITS = [
  ['year', 365 * 86_400],
  ['month', 30.4 * 86_400],
  ['week', 7 * 86_400],
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
] as const;

/** Whether something follows a date on its line, such as a moderator's Edit link. */
function isFollowed(time: Element): boolean {
  const rest = new Range();
  rest.selectNodeContents(time.closest('div,p,footer,header,li') ?? time);
  rest.setStartAfter(time);
  const { top, bottom } = time.getBoundingClientRect();
  return (
    !!rest.toString().trim() &&
    [...rest.getClientRects()].some((box) => box.width > 8 && box.top < bottom && box.bottom > top)
  );
}

function countUses(root: Element | undefined): Map<string, number> {
  const uses = new Map<string, number>();
  for (const { dateTime } of root?.querySelectorAll('time') ?? [])
    uses.set(dateTime, (uses.get(dateTime) ?? 0) + 1);
  return uses;
}

/** Measures a date. The returned function restores that size if the shorter text has shifted the layout. */
function holdSize(comment: HTMLElement, time: HTMLElement): () => void {
  const [height, box] = [comment.offsetHeight, time.getBoundingClientRect()];
  return () => {
    if (comment.offsetHeight >= height && !isFollowed(time)) return;
    // Padding a one-line date to its old width keeps all line breaks as they were.
    time.style.paddingInlineEnd = `${Math.max(0, box.width - time.getBoundingClientRect().width)}px`;
    if (comment.offsetHeight >= height) return;
    time.style.paddingInlineEnd = '';
    if (getComputedStyle(time).display === 'inline')
      Object.assign(time.style, {
        display: 'inline-block',
        verticalAlign: 'top',
        minWidth: `${box.width}px`,
      });
    time.style.minHeight = `${time.offsetHeight + height - comment.offsetHeight}px`;
  };
}

export function start(extras: Extras): void {
  const { discussion, signal } = extras;
  const { language, dialect } = discussion;
  // "Yesterday" and "last year" mean calendar days and years, which a count of seconds cannot tell.
  const counted = new Intl.RelativeTimeFormat(language);
  const now = new Intl.RelativeTimeFormat(language, { numeric: 'auto' }).format(0, 'second');
  // Lazy: the first `DateTimeFormat` is slow to create, and most themes print the exact time themselves.
  let exact: Intl.DateTimeFormat | undefined;
  const exactly = (date: number): string =>
    (exact ??= new Intl.DateTimeFormat(language, { dateStyle: 'long', timeStyle: 'short' })).format(date);
  const printed = new PrintedDates(dialect, language);
  const byComment = new WeakMap<Element, Shown[]>();
  const allShown = new WeakCollection<Shown>();
  /** The comments that the reader may have seen with their dates as printed. */
  const painted = new WeakSet([...discussion.items().values()].map(({ element }) => element));

  /** Reuses the text nodes, as adding or removing nodes causes the list to be read again. */
  const update = ({ holder, texts, before, after, date }: Shown): void => {
    const age = (Date.now() - date) / 1000;
    const [unit, seconds] = UNITS.find(([, length]) => age >= length) ?? [];
    const label = unit ? counted.format(-Math.floor(age / seconds), unit) : now;
    if (holder.dataset.relative === label) return;
    holder.dataset.relative = label;
    texts.forEach((text, place) => (text.data = place === 0 ? before + label + after : ''));
  };

  const show = (dates: Shown[]): void => {
    for (const shown of dates) {
      const { holder, originals, before, after, date } = shown;
      const original = originals.join(' ').slice(before.length, -after.length || undefined);
      holder.title ||= /\d:\d\d/.test(original) ? original.replace(/\s+/g, ' ').trim() : exactly(date);
      allShown.add(shown);
      update(shown);
    }
  };

  const findDates = (items: Item[]): { element: HTMLElement; dates: Shown[] }[] => {
    let uses: Map<string, number> | undefined;
    const varies = ({ dateTime, textContent }: HTMLTimeElement): boolean => {
      uses ??= countUses(discussion.root);
      // A lone comment has none to differ from, so its text must at least have no number that could contradict `datetime`.
      return uses.get(dateTime) === 1 && (uses.size > 1 || !/\d/.test(textContent));
    };
    return items
      .filter(({ element }) => !byComment.has(element))
      .map((item) => {
        const dates = printed
          .of(item, varies)
          .map((date) => ({ ...date, originals: date.texts.map(({ data }) => data) }));
        byComment.set(item.element, dates);
        return { element: item.element, dates };
      });
  };

  extras.onNear((items) => {
    const found = findDates(items);
    const seen = found.filter(({ element }) => painted.has(element) && isInView(element));
    const restores = seen.flatMap(({ element, dates: [first] }) =>
      first ? holdSize(element, first.holder) : [],
    );
    extras.holdingView(() => {
      show(found.flatMap(({ dates }) => dates));
      // Replies go first, as their height is part of their parents'.
      for (const restore of restores.reverse()) restore();
    });
  });
  const showAll = (): void => show(findDates([...discussion.items().values()]).flatMap(({ dates }) => dates));
  addEventListener('beforeprint', showAll, { signal });

  const timer = setInterval(() => {
    if (!document.hidden) [...allShown].forEach(update);
  }, 30_000);
  extras.onStop(() => {
    clearInterval(timer);
    for (const { holder, texts, originals } of allShown) {
      texts.forEach((text, place) => (text.data = originals[place] ?? ''));
      delete holder.dataset.relative;
    }
  });
}
