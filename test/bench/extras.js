// The main thread's CPU time while a page with one long list opens, with every extra and with none.
import { randomParents, seeded, shuffled } from '../support/random.js';
import { Reader } from '../support/reader.js';
import { EVERY_EXTRA } from '../wordpress/site/controls.js';
import { thread } from '../wordpress/site/index.js';
import { check, median, middleHalf } from './report.js';

/** A round with 10,000 comments takes half a minute. */
const MOST_ROUNDS = { 1000: Infinity, 10_000: 3 };
const SETS = { none: {}, every: EVERY_EXTRA };
const TASKS = { any: 'longest task', besidesFrames: 'longest that is no frame of the browser’s' };

/** Opens the page in a fresh profile, until its first comments have their controls. `prepare` gives what reads the figure. */
async function measure(browser, { url, hasExtras }, prepare) {
  const reader = await Reader.open(await browser.createBrowserContext());
  reader.page.setDefaultTimeout(170_000);
  const read = await prepare(reader.page);
  await (await reader.visit(url)).rest();
  if (hasExtras) await reader.until(() => !!document.querySelector('.comment-line[data-placed]'));
  await reader.rest();
  const figure = await read();
  await reader.page.browserContext().close();
  return figure;
}

/** The thread's own clock does not run while other processes have the core. */
async function cpuSeconds(page) {
  const session = await page.createCDPSession();
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  return async () =>
    (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value;
}

/** The CPU milliseconds of the longest task from our script's first on: of `any` kind, and `besidesFrames`. */
async function longestTask(page) {
  await page.tracing.start({
    categories: ['devtools.timeline', 'disabled-by-default-devtools.timeline', 'v8.execute'],
  });
  return async () => {
    const { traceEvents } = JSON.parse(Buffer.from(await page.tracing.stop()));
    const [first] = traceEvents
      .filter(({ name }) => name === 'v8.evaluateModule')
      .toSorted((a, b) => a.ts - b.ts);
    const eventsOf = (kind) =>
      traceEvents.filter(
        ({ name, pid, tid, ts, dur }) =>
          name === kind && pid === first.pid && tid === first.tid && ts + dur > first.ts,
      );
    const [tasks, frames] = [eventsOf('RunTask'), eventsOf('PrePaint')];
    const isFrame = (task) => frames.some(({ ts }) => ts >= task.ts && ts < task.ts + task.dur);
    const longestOf = (some) => some.reduce((longest, { tdur = 0 }) => Math.max(longest, tdur / 1000), 0);
    return { any: longestOf(tasks), besidesFrames: longestOf(tasks.filter((task) => !isFrame(task))) };
  };
}

/** Serves the page as a cache would, so that PHP does not compete with the browser. */
function cachePage(site, path) {
  let page;
  site.intercept = ({ url }, pass) => (url.pathname === path ? (page ??= pass()) : undefined);
}

export async function extras({ browser, open, rounds }) {
  const sites = {};
  for (const [name, attributes] of Object.entries(SETS))
    sites[name] = await open({ ourPlugin: true, attributes });

  for (const [count, mostRounds] of Object.entries(MOST_ROUNDS)) {
    const post = await sites.none.createPost(thread(randomParents(Number(count), seeded(1), 200)));
    const { pathname } = new URL(post.url);
    const pages = Object.entries(sites).map(([name, site]) => {
      cachePage(site, pathname);
      return { name, url: site.url + pathname, hasExtras: name !== 'none' };
    });
    // Tracing has a cost, so it gets a visit of its own, which also fills the cache.
    const longest = {};
    for (const page of pages) longest[page.name] = await measure(browser, page, longestTask);
    const random = seeded(1);
    const runs = [];
    while (runs.length < Math.min(rounds, mostRounds)) {
      const run = {};
      for (const page of shuffled(pages, random)) run[page.name] = await measure(browser, page, cpuSeconds);
      runs.push(run);
    }

    console.log(`\nMain-thread CPU to open a page with ${count} comments, median of ${runs.length}`);
    const seconds = (name) => median(runs.map((run) => run[name])).toFixed(2);
    const ratios = runs.map(({ every, none }) => every / none);
    const detail = `${middleHalf(ratios)}, ${seconds('none')} → ${seconds('every')} s`;
    check('every extra against none', median(ratios), 1.25, detail);
    for (const [kind, name] of Object.entries(TASKS))
      check(`${name}, in ms`, longest.every[kind], 100, `${Math.round(longest.none[kind])} with none`);
  }
}
