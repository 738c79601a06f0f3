// Requests that follow one another on a slow link, with a cold cache.
import { setTimeout as sleep } from 'node:timers/promises';
import { Reader } from '../support/reader.js';
import { flat, paged } from '../wordpress/site/index.js';
import { html } from '../fixtures/shapes.js';
import { elements } from '../wordpress/site/static-page.js';
import { check } from './report.js';

const ROUND_TRIP_MS = 150;

/** The longest run of the widget's requests between two times, of which each began after the one before had ended. */
export function longestChain(from, to) {
  const requests = performance
    .getEntriesByType('resource')
    .filter(
      ({ name, initiatorType }) =>
        initiatorType === 'fetch' || (name.includes('/js/') && !name.includes('/wp-')),
    )
    .filter(({ startTime, responseEnd }) => responseEnd > from && startTime < to);
  const lengths = new Map();
  for (const request of requests) {
    const before = requests.filter(({ responseEnd }) => responseEnd <= request.startTime);
    lengths.set(request, 1 + Math.max(0, ...before.map((earlier) => lengths.get(earlier))));
  }
  return Math.max(0, ...lengths.values());
}

/** Notes when `selector` first matches. */
export function watchFor(selector) {
  new MutationObserver(
    () => document.querySelector(selector) && (window.shownAt ??= performance.now()),
  ).observe(document, { childList: true, subtree: true });
}

const press = (selector) => {
  window.pressedAt = performance.now();
  document.querySelector(selector).click();
};

async function write(reader, email) {
  await reader.write('A sample comment', { email });
  await sleep(1500);
  await reader.run(press, '#submit');
}

const staticPage = (language) => ({
  target: 3,
  shows: () => 'comment-list li',
  page: (site, post) => {
    const api = `"${site.url}/wp-json/wp/v2/comments" post="${post.id}"`;
    return html(
      elements(`src=${api}`, `action=${api}`),
      '<script type="module" src="/js/comment-elements.js"></script>',
      language,
    );
  },
});

const JOURNEYS = {
  'the first load more, its button in view for 1.5 s': {
    target: 1,
    settings: { options: paged() },
    shows: ({ ids }) => `#comment-${ids[0]}`,
    async act(reader) {
      await (
        await reader.page.waitForSelector('load-more button')
      ).evaluate((button) => button.scrollIntoView({ block: 'center', behavior: 'instant' }));
      await sleep(1500);
      await reader.run(press, 'load-more button');
    },
  },
  'a post’s first comment': {
    target: 1,
    comments: [],
    shows: () => '.depth-1',
    act: (reader) => write(reader),
  },
  'a refusal': { target: 1, shows: () => '[role=alert]', act: (reader) => write(reader, 'reader@nowhere') },
  'a static page’s first comments in English': staticPage('en'),
  'a static page’s first comments in German': staticPage('de'),
};

async function measure(browser, site, { comments = flat(5), shows, page, act }) {
  const post = await site.createPost(comments);
  site.intercept = async ({ url }) => {
    await sleep(ROUND_TRIP_MS);
    return url.pathname === '/static' ? page(site, post) : undefined;
  };
  const reader = await Reader.open(await browser.createBrowserContext());
  await reader.page.evaluateOnNewDocument(watchFor, shows(post));
  await reader.visit(page ? `${site.url}/static` : post.url);
  await act?.(reader);
  await reader.until(() => window.shownAt);
  const [from, to] = await reader.run(() => [window.pressedAt ?? 0, window.shownAt]);
  // The request that ends the chain must have been noted.
  await sleep(100);
  const chain = await reader.run(longestChain, from, to);
  await reader.page.browserContext().close();
  return { chain, time: Math.round(to - from) };
}

export async function link({ browser, open, baseline }) {
  console.log(`\nRequests in a row, with a round trip of ${ROUND_TRIP_MS} ms`);
  for (const [name, journey] of Object.entries(JOURNEYS)) {
    const { chain, time } = await measure(browser, await open(journey.settings), journey);
    const old =
      baseline &&
      (await measure(browser, Object.assign(await open(journey.settings), { dist: baseline }), journey));
    check(
      name,
      chain,
      journey.target,
      `${time} ms${old ? `; the baseline build ${old.chain}, ${old.time} ms` : ''}`,
    );
  }
}
