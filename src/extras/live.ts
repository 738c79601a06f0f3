import type { Extras } from './extras.js';
import type { News } from './news.js';

const DEFAULT_SECONDS = 30;
/** The longest wait, as a multiple of the shortest. */
const SLOWEST = 10;

export function start(extras: Extras): void {
  const { list, words, signal } = extras;
  const stated = parseFloat(list.getAttribute('live') ?? '');
  const shortest = (stated > 0 ? Math.max(stated, 1) : DEFAULT_SECONDS) * 1000;
  let news: News | undefined;
  let wait = shortest;
  const started = Date.now();
  let due = started + wait;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isPolling = false;

  const button = extras.button('comments-live', () => news?.show());
  const offer = (): number => {
    const count = news?.count ?? 0;
    button.textContent = words('newComments', { n: count });
    if (count) extras.float(button);
    else button.remove();
    return count;
  };

  const poll = async (): Promise<void> => {
    isPolling = true;
    try {
      const [controller, { News }] = await Promise.all([list.controller(), import('./news.js')]);
      news ??= new News(controller, started, shortest);
      const before = news.count;
      await news.poll();
      const hasNews = !signal.aborted && offer() > before;
      if (hasNews) list.announce(button.textContent);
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
    if (!document.hidden && !signal.aborted && !isPolling)
      timer = setTimeout(poll, Math.min(due - Date.now(), 2 ** 30));
  };

  document.addEventListener('visibilitychange', schedule, { signal });
  extras.onStop(schedule);
  extras.onChange(offer);
  schedule();
}
