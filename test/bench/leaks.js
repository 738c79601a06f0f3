// Whether listeners and detached nodes pile up over many posts, and over many mounts and removals.
import { fieldsOf } from '../fixtures/blog.js';
import { rows } from '../fixtures/rows.js';
import { html, renderDiscussion, samples } from '../fixtures/shapes.js';
import { launch } from '../support/browser.js';
import { Reader } from '../support/reader.js';
import { json, serve } from '../support/server.js';
import { check, printMachine } from './report.js';

// A list item's marker is a node that no tree walker meets.
const NO_MARKERS = '<style>li { list-style: none }</style>';
const comments = samples(0, 1, 0);
const site = await serve(async (request) => {
  if (request.url.pathname === '/list') return json(rows(0, 1, 0));
  if (request.method !== 'POST') return html(NO_MARKERS + renderDiscussion(comments));
  const fields = await fieldsOf(request);
  comments.push({
    id: comments.length + 1,
    parent: Number(fields.get('comment_parent')),
    text: fields.get('comment'),
  });
  return { status: 303, headers: { location: '/' } };
});
const browser = await launch();
printMachine(await browser.version());

// These run inside the page, as the driver's own handles would keep nodes alive.
async function post(round) {
  const next = (type) => new Promise((resolve) => document.addEventListener(type, resolve, { once: true }));
  if (round % 2)
    await Promise.all([next('comment-reply'), document.querySelector('.comment-reply-link').click()]);
  const form = document.querySelector('form');
  form.comment.value = `Post number ${round}`;
  await Promise.all([next('comment-posted'), form.submit.click()]);
  await new Promise((resolve) => setTimeout(resolve));
}

async function mount(round) {
  const main = document.querySelector('main');
  window.served ??= main.innerHTML;
  main.innerHTML =
    round % 2
      ? '<comment-list id="c" src="/list" per-page="1"></comment-list><load-more for="c"></load-more><comment-form for="c" action="/"></comment-form>'
      : window.served;
  while (!main.querySelector('li form')) {
    await new Promise((resolve) => setTimeout(resolve, 2));
    if (main.querySelector('form')) main.querySelector('.comment-reply-link')?.click();
  }
}

for (const step of [mount, post]) {
  const reader = await (await Reader.open(browser)).visit(site.url);
  const session = await reader.page.createCDPSession();
  const figures = [];
  for (let round = 1; round <= 200; round++) {
    await reader.run(step, round);
    if (round !== 20 && round !== 200) continue;
    await reader.until(() => !document.querySelector('.comment-flash'));
    for (let pass = 0; pass < 3; pass++) await session.send('HeapProfiler.collectGarbage');
    const { nodes, jsEventListeners } = await session.send('Memory.getDOMCounters');
    const attached = await reader.run(() => {
      let count = 0;
      for (const walker = document.createTreeWalker(document); walker.nextNode();) count++;
      return count;
    });
    figures.push({ listeners: jsEventListeners, 'detached nodes': nodes - attached });
  }
  for (const name of Object.keys(figures[0])) {
    const [early, late] = figures.map((figure) => figure[name]);
    check(
      `${name} gained with each ${step.name}`,
      (late - early) / 180,
      0.2,
      `${early} after 20, ${late} after 200`,
    );
  }
  await reader.page.close();
}
await browser.close();
site.close();
