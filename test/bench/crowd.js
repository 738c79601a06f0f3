// How many requests reach PHP when a crowd reads one post behind a page cache.
import { Agent, get } from 'node:http';
import { finished } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { randomParents, seeded } from '../support/random.js';
import { Reader } from '../support/reader.js';
import { CLASSIC, thread } from '../wordpress/site/index.js';
import { startCachedSite } from './cached-site.js';
import { check } from './report.js';

const PAUSE_MS = 30_000;
const RUN_MS = 120_000;
const COMMENT_EVERY_MS = 10_000;
const SETTINGS = { theme: CLASSIC, ourPlugin: true, attributes: { likes: true, live: true } };
const WRITER = 'wp-comments-post.php';

async function openAsGuest(browser, address) {
  const reader = await Reader.open(await browser.createBrowserContext());
  await reader.visit(address);
  await reader.page.$eval('.depth-1', (first) => first.scrollIntoView({ behavior: 'instant' }));
  return reader;
}

/** The paths that a real browser asks for on arrival, and those of its first poll. */
async function record(browser, site, path) {
  const reader = await openAsGuest(browser, site.url + path);
  await sleep(PAUSE_MS / 2);
  const arrived = reader.requests.length;
  await sleep(PAUSE_MS / 2 + 3000);
  await reader.page.browserContext().close();
  const paths = (requests) =>
    requests
      .filter((request) => !request.includes(' data:'))
      .map((request) => {
        if (!request.startsWith(`GET ${site.url}/`))
          throw new Error(`A guest who only reads has sent ${request}.`);
        return request.slice(`GET ${site.url}`.length);
      });
  const [arrival, poll] = [paths(reader.requests.slice(0, arrived)), paths(reader.requests.slice(arrived))];
  if (poll.length === 0) throw new Error('The browser has not polled.');
  return { arrival, poll };
}

/** As the widget would ask now: with the present time, and with a new value for each random one. */
function asOfNow(path) {
  return path
    .replace(/(?<=[=/])\d{10}\b/, () => Math.floor(Date.now() / 5000) * 5)
    .replace(/(?<=(fresh|comment-elements)=)\w+/g, () => Math.random().toString(36).slice(2).padEnd(20, '0'));
}

async function replay(site, paths, agent) {
  for (const path of paths) {
    const answer = await new Promise((resolve, reject) =>
      get(site.url + asOfNow(path), { agent }, resolve).on('error', reject),
    );
    if (answer.statusCode >= 500) throw new Error(`${path} got ${answer.statusCode}.`);
    await finished(answer.resume());
  }
}

/** Notes in the page when the button first offers each number of comments. */
function watchOffers() {
  window.offers = [];
  setInterval(() => {
    const count = parseInt(document.querySelector('.comments-live')?.textContent) || 0;
    while (window.offers.length < count) window.offers.push(Date.now());
  }, 250);
}

async function write(site, post, start) {
  const times = [];
  for (let at = COMMENT_EVERY_MS / 2; at < RUN_MS; at += COMMENT_EVERY_MS) {
    await sleep(start + at - Date.now());
    const body = new URLSearchParams({
      comment: `Sample news at ${Date.now()}`,
      author: 'Sample reader',
      email: 'reader@example.com',
      comment_post_ID: post.id,
    });
    const { status } = await fetch(`${site.url}/${WRITER}`, { method: 'POST', body, redirect: 'manual' });
    if (status !== 302) throw new Error(`A comment got ${status}.`);
    times.push(Date.now());
  }
  return times;
}

/** Guests arrive evenly during the first pause and stay. One more is a real browser, which shows when news is offered. */
async function run(browser, site, post, { arrival, poll }, guests) {
  const agent = new Agent({ keepAlive: true, maxSockets: 64 });
  const witness = await openAsGuest(browser, site.url + new URL(post.url).pathname);
  await witness.run(watchOffers);
  const start = Date.now();
  const visit = async (_, index) => {
    await sleep((index / guests) * PAUSE_MS);
    await replay(site, arrival, agent);
    while (Date.now() + PAUSE_MS < start + RUN_MS)
      await sleep(PAUSE_MS).then(() => replay(site, poll, agent));
  };
  const [written] = await Promise.all([write(site, post, start), ...Array.from({ length: guests }, visit)]);
  witness.page.setDefaultTimeout(3 * PAUSE_MS);
  await witness.until((count) => window.offers.length >= count, written.length);
  const offered = await witness.run(() => window.offers);
  await witness.page.browserContext().close();

  const readers = site.log().filter(({ line }) => !line.includes(WRITER) && !line.includes('test-start'));
  const logged = site.log().length;
  await replay(site, [...arrival, ...poll], agent);
  agent.destroy();
  return {
    requests: readers.length,
    php: readers.filter(({ reachedPhp }) => reachedPhp).length,
    further: site
      .log()
      .slice(logged)
      .filter(({ reachedPhp }) => reachedPhp).length,
    pauses: Math.max(...written.map((time, index) => offered[index] - time)) / PAUSE_MS,
  };
}

export async function crowd({ browser, open, wordpress }) {
  const post = await (await open(SETTINGS)).createPost(thread(randomParents(1000, seeded(1), 200)));
  /** Each use starts with an empty cache. */
  const behindCache = async (use) => {
    const site = await startCachedSite(wordpress.root, SETTINGS);
    return use(site).finally(site.stop);
  };
  const asked = await behindCache((site) => record(browser, site, new URL(post.url).pathname));
  const few = await behindCache((site) => run(browser, site, post, asked, 20));
  const many = await behindCache((site) => run(browser, site, post, asked, 2000));
  console.log(
    `\nA crowd, each guest with ${asked.arrival.length} requests on arrival and ${asked.poll.length} for each poll`,
  );
  const detail = `${few.php} of ${few.requests}, and ${many.php} of ${many.requests}`;
  check('requests that reach PHP, 2,000 guests over 20', many.php / few.php, 1.2, detail);
  check('those of a further guest', many.further, 0);
  check('pauses until a new comment is offered, at worst', Math.max(few.pauses, many.pauses), 2);
}
