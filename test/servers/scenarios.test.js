// Generated visits to a static site with two pages: each keeps its own thread and draft, under any spelling of its URL.
import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { it } from 'node:test';
import fc from 'fast-check';
import { add, png, untilStored, untilThumbnails } from '../support/pictures.js';
import { useBrowser } from '../support/reader.js';
import { format, preview, selectWords } from '../support/toolbar.js';
import { openIsso, openWaline } from './apis.js';
import { elements, staticSite } from './static-site.js';

useBrowser();
const servers = [await openWaline(), await openIsso()];
const SEEDS = [1, 2, 3, 4];

const move = fc.record({
  kind: fc.constantFrom(
    'visit',
    'navigate',
    'reload',
    'write',
    'reply',
    'prompt',
    'bold',
    'picture',
    'post',
    'post',
  ),
  page: fc.constantFrom(0, 1),
  ending: fc.constantFrom('', '/', '/index.html', '/?utm_source=sample'),
  pick: fc.nat(),
});

for (const seed of SEEDS) {
  const server = servers[seed % 2];
  it(`keeps each page’s comments and draft on ${server.name}, with seed ${seed}`, async (t) => {
    const [moves] = fc.sample(fc.array(move, { minLength: 20, maxLength: 20 }), { seed, numRuns: 1 });
    const pages = [0, 1].map(() => ({
      path: `/${randomUUID()}`,
      comments: [],
      draft: '',
      pictures: 0,
      published: 0,
    }));
    const { reader, open, texts } = await staticSite(t, server, {
      body: `<comment-count SERVER></comment-count>${elements('likes sortable collapsible mark-new prompt max-depth=2', 'toolbar preview pictures')}`,
    });
    let [page] = pages;
    await open(page.path);

    for (const [step, { kind, ending, pick, ...rest }] of moves.entries()) {
      if (kind === 'visit' || kind === 'navigate') page = pages[rest.page];
      if (kind === 'visit') await open(page.path + ending);
      if (kind === 'navigate')
        await reader.run((url) => history.pushState(null, '', url), page.path + ending);
      if (kind === 'reload') await reader.visit();
      if (kind === 'reply' && page.comments.length > 0)
        await reader.reply(page.comments[pick % page.comments.length].id);
      if (kind === 'write') await reader.write((page.draft = `Draft ${step}`));
      if (kind === 'prompt' && page.comments.length > 0) {
        await reader.page.$eval('comment-form', (form) => form.cancelReply());
        await reader.click('.comments-prompt');
      }
      if (kind === 'bold') {
        await reader.write(`Draft ${step}`);
        await selectWords(reader, 'Draft');
        await reader.click(format('bold'));
        await preview(reader);
        page.draft = `**Draft** ${step}`;
      }
      if (kind === 'picture' && server.name === 'waline' && page.pictures < 3) {
        await reader.write((page.draft = `Draft ${step}`));
        await add(reader, [png()]);
        await untilStored(reader, ++page.pictures + pages.find((other) => other !== page).pictures);
      }
      if (kind === 'post') {
        page.comments.push({ text: `Comment ${step}`, id: (await reader.post(`Comment ${step}`)).id });
        Object.assign(page, { draft: '', pictures: 0, published: page.published + page.pictures });
      }
      const count = page.comments.length;
      assert.deepEqual(
        [(await texts()).sort(), parseInt(await reader.text('comment-count')) || 0, await reader.value()],
        [page.comments.map(({ text }) => text).sort(), count, page.draft],
        `after step ${step} of ${moves.map((each) => each.kind).join()}`,
      );
      await untilThumbnails(reader, page.pictures);
      assert.equal(await reader.count('.comment-content img'), page.published);
    }
  });
}
