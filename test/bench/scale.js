// How the tree and rendering grow with ten times the comments.
import { row } from '../fixtures/rows.js';
import { html } from '../fixtures/shapes.js';
import { launch } from '../support/browser.js';
import { randomParents, seeded, shuffled } from '../support/random.js';
import { json, serve } from '../support/server.js';
import { check, median, printMachine } from './report.js';

const commentsOf = (count) =>
  shuffled(
    randomParents(count, seeded(1)).map((under, index) => row(index + 1, under === null ? 0 : under + 1)),
    seeded(2),
  );
const site = await serve(({ url }) =>
  url.pathname === '/comments'
    ? json(commentsOf(Number(url.search.slice(1))))
    : html('', '<script type="module" src="/js/comment-elements.js"></script>'),
);
const browser = await launch();
printMachine(await browser.version());

async function measure(script, count) {
  const page = await browser.newPage();
  await page.goto(site.url);
  const session = await page.createCDPSession();
  const memory = async () => {
    await session.send('HeapProfiler.collectGarbage');
    const { usedSize, embedderHeapUsedSize } = await session.send('Runtime.getHeapUsage');
    return usedSize + embedderHeapUsedSize;
  };
  await page.evaluate(async (size) => {
    window.comments = await (await fetch(`/comments?${size}`)).json();
    window.flat = window.comments.map(({ id, parent, date_gmt }) => ({
      id,
      parent,
      date: Date.parse(date_gmt),
    }));
  }, count);
  const before = await memory();
  const result = await page.evaluate(script);
  result.memory = (await memory()) - before;
  await page.close();
  return result;
}

/** The mean over 500,000 comments. The trees are kept, or only the large ones would outlive a garbage collection. */
async function tree() {
  const { buildTree } = await import('/js/comment-elements.js');
  const runs = 500_000 / window.flat.length;
  buildTree(window.flat);
  const start = performance.now();
  window.trees = Array.from({ length: runs }, () => buildTree(window.flat));
  const time = (performance.now() - start) / runs;
  window.trees.length = 1;
  return { time };
}

async function rendering() {
  const render = async (comments) => {
    const list = Object.assign(document.createElement('comment-list'), { comments });
    document.body.replaceChildren(list);
    await new Promise((resolve) => list.addEventListener('comments-added', resolve));
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  };
  await render(window.comments.slice(0, 200));
  let longest = 0;
  let last = performance.now();
  const start = last;
  const timer = setInterval(() => (longest = Math.max(longest, -last + (last = performance.now()))), 4);
  await render(window.comments);
  clearInterval(timer);
  return { time: performance.now() - start, longest };
}

for (const [script, count] of [
  [tree, 10_000],
  [rendering, 1000],
]) {
  const [small, large] = [[], []];
  for (let round = 0; round < 5; round++) {
    small.push(await measure(script, count));
    large.push(await measure(script, count * 10));
  }
  const of = (runs, figure) => median(runs.map((run) => run[figure]));
  for (const [figure, unit, scale] of [
    ['time', 'ms', 1],
    ['memory', 'MB', 1e6],
  ]) {
    const [a, b] = [of(small, figure), of(large, figure)];
    check(
      `${script.name}, ${figure}, ${count * 10} against ${count}`,
      b / a,
      15,
      `${(a / scale).toFixed(1)} → ${(b / scale).toFixed(1)} ${unit}`,
    );
  }
  if (script === rendering)
    console.log(`The page was blocked for at most ${Math.round(of(large, 'longest'))} ms at a time.`);
}
await browser.close();
site.close();
