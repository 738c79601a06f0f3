import { readTime } from '../../markup/reading/times.js';
import { partOf } from '../../markup/reading/parts.js';
import { isInView } from '../../render/hold-view.js';
import { adoptStyles } from '../../render/styles.js';
import type { Extras } from '../shared/context.js';
import css from './relative-time.css?inline';

const UNITS = [
  ['year', 365 * 86_400],
  ['month', 30.4 * 86_400],
  ['week', 7 * 86_400],
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
] as const;

/** Whether something stands after a date in its line, such as a moderator's Edit link. */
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

export function start(extras: Extras): void {
  adoptStyles(css);
  const { discussion } = extras;
  const { language, dialect } = discussion;
  // "Yesterday" and "last year" mean calendar days and years, which a count of seconds cannot tell.
  const counted = new Intl.RelativeTimeFormat(language);
  const now = new Intl.RelativeTimeFormat(language, { numeric: 'auto' }).format(0, 'second');
  const exact = new Intl.DateTimeFormat(language, { dateStyle: 'long', timeStyle: 'short' });
  const originals = new Map<HTMLTimeElement, ChildNode[]>();

  const update = (): void => {
    const times = discussion.root?.querySelectorAll<HTMLTimeElement>(
      `time[datetime]:not(:is(${dialect.text}) *)`,
    );
    for (const time of times ?? []) {
      const date = readTime(time);
      if (!date) continue;
      if (!originals.has(time)) {
        originals.set(time, [...time.childNodes]);
        time.title ||= /\d:\d\d/.test(time.textContent) ? time.textContent.trim() : exact.format(date);
        time.dataset.relative = '';
      }
      const age = (Date.now() - date) / 1000;
      const [unit, seconds] = UNITS.find(([, length]) => age >= length) ?? [];
      const text = unit ? counted.format(-Math.floor(age / seconds), unit) : now;
      if (time.textContent !== text) time.textContent = text;
    }
  };

  /** A shorter date may let what follows it close up. One that the reader sees then keeps its old size. */
  const updateInPlace = (): void => {
    const seen = [...discussion.items().values()].flatMap(({ element, children }) => {
      const time = isInView(element) && partOf({ element, children }, 'time[datetime]');
      return time ? { element, time, height: element.offsetHeight, box: time.getBoundingClientRect() } : [];
    });
    extras.holdingView(() => {
      update();
      for (const { element, time, height, box } of seen.reverse()) {
        if (element.offsetHeight >= height && !isFollowed(time)) continue;
        // With its old width, a date that had one line leaves all lines as they were.
        time.style.paddingInlineEnd = `${Math.max(0, box.width - time.getBoundingClientRect().width)}px`;
        if (element.offsetHeight >= height) continue;
        Object.assign(time.style, {
          paddingInlineEnd: '',
          display: 'inline-block',
          verticalAlign: 'top',
          minWidth: `${box.width}px`,
        });
        time.style.minHeight = `${time.offsetHeight + height - element.offsetHeight}px`;
      }
    });
  };

  updateInPlace();
  extras.onChange(update);
  const timer = setInterval(() => {
    if (!document.hidden) update();
  }, 30_000);
  extras.onStop(() => {
    clearInterval(timer);
    for (const [time, nodes] of originals) {
      time.replaceChildren(...nodes);
      delete time.dataset.relative;
    }
  });
}
