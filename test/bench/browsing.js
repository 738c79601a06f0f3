// Load more against following the page link with no widget, and how long it keeps the page from responding.
import { setTimeout as sleep } from 'node:timers/promises';
import { randomParents, seeded, shuffled } from '../support/random.js';
import { Reader } from '../support/reader.js';
import { paged, thread } from '../wordpress/site/index.js';
import { check, median, middleHalf } from './report.js';

const LINK = 'a[href*=comment-page-2]';

/** Sets `window.elapsed` once a frame has been painted with every comment of the second page. */
function watchForEnd(id) {
  const stop = () => setTimeout(() => (window.elapsed ??= Date.now() - sessionStorage.pressedAt));
  const frame = () => (document.getElementById(id) ? stop() : requestAnimationFrame(frame));
  window.watch = () =>
    new MutationObserver(
      (_, observer) => document.getElementById(id) && (observer.disconnect(), requestAnimationFrame(stop)),
    ).observe(document, { childList: true, subtree: true });
  if (sessionStorage.pressedAt) requestAnimationFrame(frame);
  window.longestTask = 0;
  new PerformanceObserver((list) => {
    for (const { duration, startTime } of list.getEntries())
      if (startTime >= window.pressedAt) window.longestTask = Math.max(window.longestTask, duration);
  }).observe({ type: 'longtask' });
}

async function time(browser, site, path, lastId) {
  const reader = await Reader.open(await browser.createBrowserContext());
  reader.page.setDefaultTimeout(170_000);
  await reader.page.evaluateOnNewDocument(watchForEnd, lastId);
  await reader.visit(site.url + path);
  const selector = (await reader.count('load-more button'))
    ? 'load-more button'
    : `#comments ${LINK}, .wp-block-comments-pagination ${LINK}`;
  await reader.page.$eval(selector, (node) => node.scrollIntoView({ block: 'center', behavior: 'instant' }));
  await sleep(1500);
  await reader.page.$eval(selector, (node) => {
    sessionStorage.pressedAt = Date.now();
    window.pressedAt = performance.now();
    window.watch();
    setTimeout(() => node.click());
  });
  const elapsed = await (
    await reader.page.waitForFunction(() => window.elapsed, { polling: 500 })
  ).jsonValue();
  await sleep(300);
  const longestTask = await reader.run(() => window.longestTask);
  await reader.page.browserContext().close();
  return { elapsed, longestTask };
}

/** Two equal pages, with `count` comments between them. */
async function twoPages(open, count, baseline) {
  const parents = randomParents(count / 2, seeded(1), 200);
  const comments = thread([
    ...parents,
    ...parents.map((parent) => (parent === null ? null : parent + count / 2)),
  ]);
  const options = paged('oldest', 'asc', parents.filter((parent) => parent === null).length);
  const sites = { link: await open({ head: '', options }), widget: await open({ options }) };
  if (baseline) sites.baseline = Object.assign(await open({ options }), { dist: baseline });
  const post = await sites.link.createPost(comments);
  const second = await (await fetch(`${post.url}comment-page-2/`)).text();
  const lastId = [...second.matchAll(/id="(comment-\d+)"/g)].at(-1)[1];
  return { sites, path: new URL(post.url).pathname, lastId };
}

export async function browsing({ browser, open, baseline, rounds }) {
  for (const count of [200, 2000]) {
    const { sites, path, lastId } = await twoPages(open, count, baseline);
    const times = { link: [], widget: [], baseline: [] };
    const random = seeded(1);
    for (let round = 0; round < rounds; round++)
      for (const [name, site] of shuffled(Object.entries(sites), random))
        times[name].push((await time(browser, site, path, lastId)).elapsed);
    console.log(
      `\nLoad more among ${count} comments, over following the link (${median(times.link)} ms), median of ${rounds}`,
    );
    const ratiosOf = (name) => times[name].map((elapsed, round) => elapsed / times.link[round]);
    check('widget', median(ratiosOf('widget')), 1, middleHalf(ratiosOf('widget')));
    if (baseline)
      console.log(
        `       the baseline build: ${median(ratiosOf('baseline')).toFixed(2)} ${middleHalf(ratiosOf('baseline'))}`,
      );
  }
}

export async function tasks({ browser, open, baseline }) {
  const { sites, path, lastId } = await twoPages(open, 10_000, baseline);
  console.log('\nLoading 5,000 comments below 5,000, three runs');
  for (const name of Object.keys(sites).slice(1)) {
    const runs = [];
    for (let round = 0; round < 3; round++) runs.push(await time(browser, sites[name], path, lastId));
    const detail = runs.map(({ longestTask, elapsed }) => `${longestTask} of ${elapsed} ms`).join(', ');
    if (name === 'widget')
      check('the longest task, in ms', median(runs.map(({ longestTask }) => longestTask)), 100, detail);
    else console.log(`       the baseline build: ${detail}`);
  }
}
