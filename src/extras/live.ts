import { describe } from '../backends/failure.js';
import type { Extras } from './shared/context.js';
import type { NewsSource } from './shared/plugin.js';

/** Outranks mark-new's floating button. */
const URGENCY = 2;
/** The longest wait, as a multiple of the shortest. */
const SLOWEST = 10;
const LONGEST_TIMER_MS = 2 ** 30;

export function start(extras: Extras): void {
  const { discussion, translate, signal } = extras;
  const shortest = extras.pauseSeconds * 1000;
  const started = Date.now();
  let news: NewsSource | undefined;
  let wait = shortest;
  let due = started + wait;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isPolling = false;
  /** How many of the waiting comments have been announced to screen readers. */
  let announced = 0;

  const button = extras.button('comments-live', async () => {
    if (button.ariaDisabled) return;
    button.ariaDisabled = 'true';
    const problem = await news?.show().catch((error: unknown) => describe(error, translate));
    button.ariaDisabled = null;
    offer();
    if (!problem) return;
    button.textContent = translate('retry');
    discussion.announce(translate('loadFailed', { cause: problem }));
  });

  const labelFor = (count: number): string => {
    const number = count.toLocaleString(discussion.language);
    return translate('newComments', { n: count }).replace(number, news?.mayBeMore ? `${number}+` : number);
  };

  const offer = (): void => {
    news?.recount?.();
    const count = news?.count ?? 0;
    const label = count > 0 ? labelFor(count) : news?.hasChanges && translate('changedComments');
    announced = Math.min(announced, count);
    // Setting even the same text would cost a layout.
    if (button.textContent !== (label || '')) button.textContent = label || '';
    extras.float(button, label && !signal.aborted ? URGENCY : 0);
  };

  const poll = async (): Promise<void> => {
    isPolling = true;
    try {
      const watched = news ?? (await discussion.browse()).watch(started);
      news ??= watched;
      await news.poll(shortest);
      offer();
      const hasNews = news.count > announced && !signal.aborted;
      announced = news.count;
      if (hasNews) discussion.announce(button.textContent);
      wait = hasNews || news.isFree ? shortest : wait * 1.5;
    } catch {
      // A background poll fails silently, and only backs off.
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
  extras.plugin?.onNewsSource((source) => (news = source));
  // The likes extra reads the pulse too, which may also reveal new comments.
  extras.plugin?.onNewer(offer);
  extras.onChange(offer);
  schedule();
}
