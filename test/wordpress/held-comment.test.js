// By default WordPress holds a guest's first comment, and sets no cookie by which a page could show it to them.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { button, edit } from '../support/actions.js';
import { useBrowser } from '../support/reader.js';
import { follow } from './site/dashboard.js';
import { BLOCKS, CLASSIC, flat, paged } from './site/index.js';
import { scene as anyScene } from './site/scene.js';

useBrowser();

const NEWCOMER = { email: 'newcomer@example.com' };
const scene = (t, { options, ...settings }) =>
  anyScene(t, { comments: flat(5), options: { comment_previously_approved: '1', ...options }, ...settings });
const staysAfterReload = async (reader, id) => (await (await reader.visit()).count(`#comment-${id}`)) === 1;

for (const theme of [CLASSIC, BLOCKS]) {
  describe(`a newcomer’s held comment in ${theme}`, () => {
    it('stays after a reload without the script', async (t) => {
      const { post, reader } = await scene(t, { theme, head: '' });
      await reader.write('My first', NEWCOMER);
      await follow(reader, '#submit');
      assert.ok(await staysAfterReload(reader, (await post.stored()).at(-1).id));
    });

    for (const ourPlugin of [false, true]) {
      for (const [name, options] of Object.entries({
        'on one page': {},
        'with the last page first': paged('newest'),
        'with the first page first': paged('oldest'),
        'with plain URLs': { permalink_structure: '' },
      })) {
        it(`stays after a reload ${name}, with the ${ourPlugin ? 'plugin' : 'script tag'}`, async (t) => {
          const { reader } = await scene(t, { theme, ourPlugin, options });
          const steps = await reader.run(() => (history.replaceState({ own: 1 }, ''), history.length));
          const { id, held } = await reader.post('My first', NEWCOMER);
          assert.deepEqual(
            [held, await reader.run(() => [history.state, history.length])],
            [true, [{ own: 1 }, steps]],
          );
          assert.doesNotMatch(reader.page.url(), /comment-elements|fresh/);
          assert.ok(await staysAfterReload(reader, id));
        });
      }
    }
  });
}

it('keeps Edit and Delete, and the order that the reader chose', async (t) => {
  const { post, reader } = await scene(t, {
    ourPlugin: true,
    attributes: { editable: true, sortable: true },
  });
  await reader.click('.comments-sort [aria-pressed=false]');
  const { id } = await reader.post('My first', NEWCOMER);
  await reader.visit();
  await reader.page.waitForSelector(button('delete', id));
  await reader.rest();
  assert.deepEqual(await reader.ids(), [Number(id), ...post.ids.toReversed()]);
  await edit(reader, id, 'My first, improved');
  assert.ok(await staysAfterReload(reader, id));
});

it('keeps a comment that is held for its edit', async (t) => {
  const options = { comment_previously_approved: '0' };
  const { reader } = await scene(t, { ourPlugin: true, attributes: { editable: true }, options });
  const { id } = await reader.post('Plain');
  await edit(reader, id, 'See https://a.example/');
  assert.ok(await staysAfterReload(reader, id));
});

it('shows all of them once the reader accepts cookies', async (t) => {
  const { reader } = await scene(t, { ourPlugin: true, attributes: { editable: true } });
  const first = await reader.post('My first', NEWCOMER);
  await reader.click('[name=wp-comment-cookies-consent]');
  const second = await reader.post('My second', NEWCOMER);
  await edit(reader, second.id, 'My second, improved');
  assert.deepEqual((await (await reader.visit()).ids()).slice(-2), [first.id, second.id].map(Number));
});
