// How far the extras move a page, and how much longer they make the list, on a slow phone.
import { setTimeout as sleep } from 'node:timers/promises';
import { Reader } from '../support/reader.js';
import { EVERY_EXTRA, sampleThreads } from '../wordpress/site/controls.js';
import { check } from './report.js';

const SLOW_LINK = { latency: 150, download: 200_000, upload: 100_000 };
const SCRIPT_ALONE =
  'live mark-new sortable collapsible relative-time instant quote prompt toolbar deep-replies';

function watchShifts() {
  window.shift = 0;
  new PerformanceObserver((list) =>
    list.getEntries().forEach(({ value }) => (window.shift += value)),
  ).observe({
    type: 'layout-shift',
    buffered: true,
  });
}

/** The list's height once the reader has been through all of it. */
async function heightOfList() {
  const list = document.querySelector('.depth-1').parentElement;
  for (const thread of list.children) {
    thread.scrollIntoView({ behavior: 'instant' });
    await new Promise((resume) => requestAnimationFrame(() => setTimeout(resume)));
  }
  return list.offsetHeight;
}

async function arrive(browser, site, path, user) {
  const reader = await Reader.open(await browser.createBrowserContext());
  const { page } = reader;
  if (user) await site.logIn(reader, user);
  await page.setViewport({ width: 390, height: 844 });
  await page.emulateNetworkConditions(SLOW_LINK);
  await page.evaluateOnNewDocument(watchShifts);
  await reader.visit(site.url + path);
  await page.waitForNetworkIdle();
  await sleep(200);
  const figures = { shift: await reader.run(() => window.shift), height: await reader.run(heightOfList) };
  await page.browserContext().close();
  return figures;
}

export async function steady({ browser, open }) {
  const options = { thread_comments_depth: '3' };
  const attributes = SCRIPT_ALONE.replace(/(^| )/g, '$1data-');
  const plain = await open({ options });
  const cases = [
    ['a guest, with the plugin', await open({ options, ourPlugin: true, attributes: EVERY_EXTRA })],
    [
      'a moderator, with the plugin',
      await open({ options, ourPlugin: true, attributes: EVERY_EXTRA }),
      'admin',
    ],
    [
      'a guest, with the script tag',
      await open({ options, head: `<script type="module" src="/js/auto.js" ${attributes}></script>` }),
    ],
  ];
  const post = await plain.createPost(sampleThreads(24));
  const { pathname } = new URL(post.url);
  console.log('\nEvery extra against none, at 390 px on a slow link, by a link to the list and to a comment');
  for (const [name, site, user] of cases) {
    const added = [];
    for (const hash of ['#comments', `#comment-${post.ids[13]}`]) {
      const [without, withExtras] = [
        await arrive(browser, plain, pathname + hash, user),
        await arrive(browser, site, pathname + hash, user),
      ];
      added.push({ shift: withExtras.shift - without.shift, height: withExtras.height / without.height - 1 });
    }
    const shift = Math.max(...added.map((figures) => figures.shift));
    check(`${name}: layout shift`, shift, 0.01, shift.toFixed(4));
    check(`${name}: height, in %`, 100 * Math.max(...added.map(({ height }) => height)), 15);
  }
}
