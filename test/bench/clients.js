// A static page's first comments on a slow link with a cold cache: ours, and each server's own client's.
// WALINE_CLIENT names the `dist` of @waline/client. ISSO_URL names a real Isso that serves its client.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { startStandIn } from '../servers/isso-stand-in.js';
import { call } from '../servers/real/process.js';
import { install, start } from '../servers/real/waline.js';
import { example } from '../support/docs.js';
import { Reader } from '../support/reader.js';
import { forward, serve } from '../support/server.js';
import { longestChain, watchFor } from './link.js';
import { check, median } from './report.js';

const SLOW_LINK = { latency: 150, download: 200_000, upload: 100_000 };
const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 7);
const COMMENTS = 20;
const MANUAL = 'manual';
const RELEASED = ['comment-elements.js', 'auto.js'];
const TARGETS = { waline: 0.9, isso: 1.25 };

const scriptsInManual = (name) =>
  example('docs/waline-and-isso.md', 'html', `backend="${name}"`)
    .match(/<script.*<\/script>/g)
    .join('');

/** Every answer is compressed, whoever's it is. */
async function serveCompressed(handle) {
  const site = await serve(handle);
  site.intercept = async (request, pass) => {
    const answer = (await pass()) ?? { status: 404 };
    const reply = typeof answer === 'string' ? { body: answer } : answer;
    const headers = { ...reply.headers, 'content-encoding': 'gzip', 'timing-allow-origin': '*' };
    delete headers['content-length'];
    return { ...reply, headers, body: gzipSync(reply.body ?? '') };
  };
  return site;
}

const tagFor = (script) => `<script type="module" src="/js/${script}"></script>`;
const ours = (scripts, backend, src) => ({
  shows: '.comment-content',
  html: `${scripts}<comment-list id="c" backend="${backend}" src="${src}"></comment-list>
    <load-more for="c"></load-more><comment-form for="c"></comment-form>`,
});

const theirs = {
  waline: (src) =>
    process.env.WALINE_CLIENT && {
      shows: '.wl-card .wl-content',
      html: `<link rel="stylesheet" href="/client/waline.css"><div id="w"></div><script type="module">
        import { init } from '/client/waline.js'; init({ el: '#w', serverURL: '${src}', emoji: false, pageSize: ${COMMENTS} })</script>`,
    },
  isso: (src) =>
    process.env.ISSO_URL && {
      shows: '.isso-text',
      html: `<script data-isso="${src}/" src="${src}/js/embed.min.js"></script><section id="isso-thread"></section>`,
    },
};

async function visit(browser, address, shows) {
  const reader = await Reader.open(await browser.createBrowserContext());
  await reader.page.emulateNetworkConditions(SLOW_LINK);
  await reader.page.evaluateOnNewDocument(watchFor, shows);
  await reader.page.goto(address);
  const time = await (await reader.until(() => window.shownAt)).jsonValue();
  const sizes = await reader.run(() =>
    performance.getEntriesByType('resource').map((each) => each.encodedBodySize),
  );
  const chain = await reader.run(longestChain, 0, time);
  await reader.page.browserContext().close();
  return { time, chain, bytes: sizes.reduce((sum, size) => sum + size, 0) };
}

async function compare({ browser, baseline }, name, url, path) {
  // Under a path, as `/js/` has our own build.
  const api = await serveCompressed((request) =>
    forward(url, { ...request, url: new URL(request.url.href.replace('/server/', '/')) }),
  );
  const src = `${api.url}/server`;
  const pages = {
    [MANUAL]: ours(scriptsInManual(name), name, src),
    ...Object.fromEntries(RELEASED.map((script) => [script, ours(tagFor(script), name, src)])),
    ...(baseline && { baseline: ours(tagFor(RELEASED[0]), name, src) }),
    ...(theirs[name](src) && { own: theirs[name](src) }),
  };
  const site = await serveCompressed(async ({ url: { pathname, search } }) => {
    if (!pathname.startsWith('/client/'))
      return (
        pages[search.slice(1)] &&
        `<!doctype html><html lang="en"><link rel="icon" href="data:,">${pages[search.slice(1)].html}`
      );
    const type = pathname.endsWith('css') ? 'text/css' : 'text/javascript';
    return {
      headers: { 'content-type': type },
      body: await readFile(join(process.env.WALINE_CLIENT, pathname.slice(8))),
    };
  });
  const { dist } = site;
  const runs = Object.fromEntries(Object.keys(pages).map((client) => [client, []]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [client, { shows }] of Object.entries(pages)) {
      site.dist = client === 'baseline' ? baseline : dist;
      runs[client].push(await visit(browser, `${site.url}${path}?${client}`, shows));
    }
  }
  const figure = (client, part) => median(runs[client].map((run) => run[part]));
  const cost = (client) =>
    `${Math.round(figure(client, 'time'))} ms, ${Math.round(figure(client, 'bytes') / 1000)} kB`;
  const over = (client, other) => figure(client, 'time') / figure(other, 'time');
  check(`${name}, the manual’s HTML: requests in a row`, figure(MANUAL, 'chain'), 2, cost(MANUAL));
  if (runs.own)
    check(
      `${name}, the manual’s HTML: over its own client`,
      over(MANUAL, 'own'),
      TARGETS[name],
      `its own: ${cost('own')}`,
    );
  for (const script of RELEASED) {
    console.log(`       ${name}, ${script}: ${cost(script)}, ${figure(script, 'chain')} requests in a row`);
    if (baseline)
      check(`${name}, ${script}: over the baseline build`, over(script, 'baseline'), 1, cost('baseline'));
  }
  [api, site].forEach(({ close }) => close());
}

export async function clients(bench) {
  console.log(`\nThe first ${COMMENTS} comments of a static page, at 150 ms and 1.6 Mbit/s`);
  install();
  const waline = await start();
  const { path } = await waline.createPost(Array(COMMENTS).fill({}));
  await compare(bench, 'waline', waline.url, path).finally(waline.stop);

  const standIn = process.env.ISSO_URL ? undefined : await startStandIn();
  const url = process.env.ISSO_URL ?? standIn.url;
  for (let count = 1; count <= COMMENTS; count++)
    await call(`${url}/new?uri=${path}`, {
      title: 'A sample post',
      author: `Reader ${count}`,
      text: `Comment ${count}`,
    });
  await compare(bench, 'isso', url, path).finally(standIn?.close);
}
