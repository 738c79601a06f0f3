// Click → comment painted on real WordPress, as ratios to the bare request. AJAXIFY_DIR adds that plugin.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { launch } from '../support/browser.js';
import { randomParents, seeded, shuffled } from '../support/random.js';
import { Reader } from '../support/reader.js';
import { CLASSIC, openSite, paged, thread } from '../wordpress/site/index.js';
import { startWordPress } from '../wordpress/site/start.js';
import { actions } from './actions.js';
import { browsing, tasks } from './browsing.js';
import { crowd } from './crowd.js';
import { extras } from './extras.js';
import * as inPage from './in-page.js';
import { link } from './link.js';
import { check, median, middleHalf, printMachine } from './report.js';
import { clients } from './clients.js';
import { steady } from './steady.js';

const {
  AJAXIFY_DIR,
  BASELINE_DIST,
  BENCH_THEME: theme = CLASSIC,
  BENCH_ROUNDS: rounds = 15,
  BENCH_PART: part,
} = process.env;
const TARGETS = {
  100: { widget: 1.2, 'widget with the plugin': 1.1 },
  1000: { widget: 1.1, 'widget with the plugin': 0.55 },
};

const wordpress = await startWordPress({ withPlugin: true });
const browser = await launch();
const cleanUps = [() => browser.close(), wordpress.stop];
const open = (settings) =>
  openSite({ after: (close) => cleanUps.unshift(close) }, { theme, ...settings }, wordpress.url);
const commentsOf = (count) => thread(randomParents(count, seeded(1), 200));

function installPeer() {
  if (AJAXIFY_DIR) cpSync(AJAXIFY_DIR, join(wordpress.root, 'wp-content/plugins/peer'), { recursive: true });
}

async function timePost(name, site, post) {
  const reader = await Reader.open(await browser.createBrowserContext());
  await reader.page.evaluateOnNewDocument(inPage.watchForComment);
  await reader.visit(site.url + new URL(post.url).pathname);
  await reader.write(`Timed ${Math.random().toString(36).slice(2)}`);
  // A person takes longer than this to write, and by then the page has settled.
  await reader.page.waitForNetworkIdle({ idleTime: 400 });
  let bytes = 0;
  site.intercept = async ({ headers }, pass) => {
    const answer = await pass();
    if (/empty|document/.test(headers['sec-fetch-dest'])) bytes += answer?.body?.length ?? 0;
    return answer;
  };
  await reader.run(name === 'floor' ? inPage.bareRequest : inPage.clickSubmit);
  const time = await (await reader.page.waitForFunction(() => window.elapsed, { polling: 500 })).jsonValue();
  const stayed = await reader.run(() => !!window.stayed);
  if (stayed === (name === 'plain reload'))
    throw new Error(`${name} did not post in the way that it should.`);
  const own = time - (await reader.run(inPage.requestTime));
  site.intercept = undefined;
  await reader.page.browserContext().close();
  await post.remove((await post.stored()).at(-1).id);
  return { time, own, bytes };
}

async function posting() {
  const bare = await open({ head: '' });
  const sites = {
    floor: bare,
    'plain reload': bare,
    widget: await open({}),
    'widget with the plugin': await open({ ourPlugin: true }),
  };
  if (BASELINE_DIST) sites['the baseline build'] = Object.assign(await open({}), { dist: BASELINE_DIST });
  if (AJAXIFY_DIR)
    sites['Ajaxify Comments'] = await open({
      head: '',
      options: { active_plugins: ['peer/wp-ajaxify-comments.php'], wpac: { enable: true } },
    });

  for (const [count, targets] of Object.entries(TARGETS)) {
    const post = await bare.createPost(commentsOf(Number(count)));
    const results = Object.fromEntries(Object.keys(sites).map((name) => [name, []]));
    const random = seeded(1);
    // Round 0 warms the server up. The order changes, so that no method always follows a heavy one.
    for (let round = 0; round <= rounds; round++) {
      for (const [name, site] of shuffled(Object.entries(sites), random)) {
        const result = await timePost(name, site, post);
        if (round) results[name].push(result);
      }
    }
    const of = (name, figure) => median(results[name].map((result) => result[figure]));
    console.log(`\nPosting with ${count} comments, median of ${rounds}`);
    for (const name of Object.keys(sites)) {
      // Each time is set against the floor of its own round, as a machine's speed drifts.
      const ratios = results[name].map(({ time }, round) => time / results.floor[round].time);
      const ratio = median(ratios);
      const detail = [
        middleHalf(ratios),
        `${Math.round(of(name, 'time'))} ms`,
        `${Math.round(of(name, 'own'))} ms of it outside the request`,
        `${Math.round(of(name, 'bytes') / 1000)} kB`,
      ].join(', ');
      if (targets[name]) check(name, ratio, targets[name], detail);
      else console.log(`       ${name}: ${ratio.toFixed(2)} ${detail}`);
    }
    if (count === '1000')
      check(
        'the plugin’s share of the page’s bytes, in %',
        (100 * of('widget with the plugin', 'bytes')) / of('floor', 'bytes'),
        5,
      );
  }
}

async function paging() {
  const site = await open({ ourPlugin: true, options: paged('newest', 'asc', 50) });
  // Both end on a page with the same 40 threads, so that only the discussion's length differs.
  const endingAlike = (count) => {
    const older = count - 40;
    const threads = Math.floor(older / 100) * 50 || 50;
    const parents = Array.from({ length: older }, (_, index) => (index < threads ? null : index % threads));
    return thread([...parents, ...Array(40).fill(null)]);
  };
  const [small, large] = [
    await site.createPost(endingAlike(100)),
    await site.createPost(endingAlike(10_000)),
  ];
  const ratios = [];
  for (let round = 0; round <= rounds; round++) {
    const times = new Map();
    for (const post of round % 2 ? [small, large] : [large, small])
      times.set(post, (await timePost('widget with the plugin', site, post)).time);
    if (round) ratios.push(times.get(large) / times.get(small));
  }
  console.log(`\nPosting with the plugin among paged comments, median of ${rounds}`);
  check('10,000 against 100', median(ratios), 1.5, middleHalf(ratios));
}

async function growth() {
  const figures = [];
  for (const count of [1000, 10_000]) {
    // The same 500 comments over and over, so that either half holds half of them.
    const parents = randomParents(500, seeded(1), 200);
    const copy = (_, index) => parents.map((parent) => (parent === null ? null : parent + 500 * index));
    const comments = thread(Array.from({ length: count / 500 }, copy).flat());
    const threads = comments.filter(({ under }) => under === null).length;
    const [whole, halves] = [
      await open({ head: '' }),
      await open({ options: paged('oldest', 'asc', threads / 2) }),
    ];
    const { pathname } = new URL((await whole.createPost(comments)).url);
    const runs = [];
    for (let round = 0; round < 5; round++) {
      const reader = await Reader.open(await browser.createBrowserContext());
      reader.page.setDefaultTimeout(170_000);
      const start = await (await reader.visit(whole.url + pathname)).run(inPage.startUp);
      runs.push({ ...start, ...(await (await reader.visit(halves.url + pathname)).run(inPage.loadMore)) });
      await reader.page.browserContext().close();
    }
    figures.push((figure) => median(runs.map((run) => run[figure])));
  }
  const [small, large] = figures;
  console.log('\n10,000 comments against 1,000, median of 5');
  const names = { start: 'start-up', more: 'loading the second half', browser: 'the browser’s part of that' };
  for (const [figure, name] of Object.entries(names)) {
    check(
      name,
      large(figure) / small(figure),
      10,
      `${Math.round(small(figure))} → ${Math.round(large(figure))} ms`,
    );
  }
  check('layout shift at start-up', small('shift') + large('shift'), 0);
}

try {
  printMachine(`${await browser.version()}, ${theme}`);
  installPeer();
  for (const [name, measure] of Object.entries({
    link,
    actions,
    posting,
    paging,
    browsing,
    tasks,
    growth,
    extras,
    steady,
    clients,
    crowd,
  }))
    if (!part || part.split(',').includes(name))
      await measure({ browser, open, wordpress, baseline: BASELINE_DIST, rounds });
} finally {
  for (const cleanUp of cleanUps) await cleanUp();
}
