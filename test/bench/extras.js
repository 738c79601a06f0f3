// The main thread's work while a page with one long list opens, with every extra and with none.
import { randomParents, seeded } from '../support/random.js';
import { Reader } from '../support/reader.js';
import { EVERY_EXTRA } from '../wordpress/site/controls.js';
import { thread } from '../wordpress/site/index.js';
import { check, median } from './report.js';

const ROUNDS = 3;

async function secondsToOpen(browser, url) {
  const reader = await Reader.open(await browser.createBrowserContext());
  reader.page.setDefaultTimeout(170_000);
  await (await reader.visit(url)).rest();
  const { TaskDuration } = await reader.page.metrics();
  await reader.page.browserContext().close();
  return TaskDuration;
}

export async function extras({ browser, open }) {
  const [none, every] = [
    await open({ ourPlugin: true }),
    await open({ ourPlugin: true, attributes: EVERY_EXTRA }),
  ];
  const figures = [];
  console.log(`\nMain-thread time to open a page, median of ${ROUNDS}`);
  for (const count of [1000, 10_000]) {
    const { pathname } = new URL((await none.createPost(thread(randomParents(count, seeded(1), 200)))).url);
    const runs = [];
    for (let round = 0; round < ROUNDS; round++)
      runs.push([
        await secondsToOpen(browser, none.url + pathname),
        await secondsToOpen(browser, every.url + pathname),
      ]);
    const [without, withAll] = [0, 1].map((place) => median(runs.map((run) => run[place])));
    const detail = `${without.toFixed(1)} → ${withAll.toFixed(1)} s`;
    console.log(
      `       every extra against none, ${count} comments: ${(withAll / without).toFixed(2)} ${detail}`,
    );
    figures.push(withAll);
  }
  check('every extra, 10,000 comments against 1,000', figures[1] / figures[0], 10);
}
