import type { News } from '../discussion/list/news.js';
import type { Extras } from './shared/context.js';

/** It goes before the button for what was new on arrival. */
const URGENCY = 2;
const DEFAULT_SECONDS = 30;
/** The longest wait, as a multiple of the shortest. */
const SLOWEST = 10;
const LONGEST_TIMER_MS = 2 ** 30;

export function start(extras: Extras): void {
  const { discussion, settings, words, signal } = extras;
  const stated = parseFloat(String(settings.live));
  const shortest = (stated > 0 ? Math.max(stated, 1) : DEFAULT_SECONDS) * 1000;
  const started = Date.now();
  let news: News | undefined;
  let wait = shortest;
  let due = started + wait;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isPolling = false;

  const button = extras.button('comments-live', () => news?.show());
  const offer = (): void => {
    const count = news?.count ?? 0;
    button.textContent = words('newComments', { n: count });
    extras.float(button, count > 0 && !signal.aborted ? URGENCY : 0);
  };

  const poll = async (): Promise<void> => {
    isPolling = true;
    try {
      news ??= await discussion.watch(started);
      const before = news.count;
      await news.poll(shortest);
      offer();
      const hasNews = news.count > before && !signal.aborted;
      if (hasNews) discussion.announce(button.textContent);
      wait = hasNews ? shortest : wait * 1.5;
    } catch {
      // The reader asked for nothing, so a failure only slows the next try.
      wait *= 2;
    }
    wait = Math.min(wait, shortest * SLOWEST);
    due = Math.max(Date.now() + wait, news?.notBefore ?? 0);
    isPolling = false;
    schedule();
  };

  const schedule = (): void => {
    clearTimeout(timer);
    if (document.hidden || signal.aborted || isPolling) return;
    timer = setTimeout(poll, Math.min(due - Date.now(), LONGEST_TIMER_MS));
  };

  document.addEventListener('visibilitychange', schedule, { signal });
  extras.onStop(schedule);
  extras.onChange(offer);
  schedule();
}
