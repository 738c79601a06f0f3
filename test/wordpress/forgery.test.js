// Requests that a visitor's browser sends for a page which is not the site's.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { edit } from '../support/actions.js';
import { useBrowser } from '../support/reader.js';
import { serve } from '../support/server.js';
import { ask, giveSecret, headersOf, postWithSecret, sql, ticketsIn, token } from './site/routes.js';
import { scene } from './site/scene.js';

useBrowser();

const attributes = { editable: true, preview: true, likes: true, moderate: true };
const editor = { ourPlugin: true, attributes, user: 'editor' };

it('takes no edit, deletion or preview from a logged-in user without a nonce', async (t) => {
  const { site, post } = await scene(t, editor);
  const headers = await headersOf(site, 'editor');
  const own = await postWithSecret(site, post, 'Harmless', headers);
  const before = await post.stored();
  for (const action of ['edit', 'remove', 'preview']) {
    const { status } = await ask(post, action, { ...own, text: '<script>alert(1)</script>' }, headers);
    assert.equal(status, 403, action);
  }
  assert.deepEqual(await post.stored(), before);
});

it('gives the user’s own page the nonce that it needs', async (t) => {
  const { post, reader } = await scene(t, { ...editor, attributes: { editable: true } });
  await edit(reader, (await reader.post('First words')).id, 'Better words');
  assert.equal((await post.stored()).at(-1).text, 'Better words');
});

for (const isListed of [false, true]) {
  const what = isListed ? 'nothing as the user from a listed' : 'nothing at all from another';
  it(`changes ${what} origin, in a browser that is logged in`, async (t) => {
    const { site, post, reader } = await scene(t, editor);
    const other = await serve(
      () => '<!doctype html><title>Another site</title><iframe name="answer"></iframe>',
    );
    t.after(other.close);
    site.settings.options = {
      comment_elements: { version: 1, extras: [], origins: isListed ? [other.url] : [] },
    };
    const [id] = post.ids;
    const secret = token();
    await sql(site, 'UPDATE wp_comments SET comment_date_gmt = UTC_TIMESTAMP() WHERE comment_ID = %s', id);
    await giveSecret(site, [id], secret);
    const { comments } = await ticketsIn(post);
    const values = {
      id,
      ids: [id],
      ticket: comments[id],
      secret,
      text: 'Forged',
      liked: true,
      reader: token(),
      step: 'trash',
    };
    const snapshot = async () => [await post.stored(), (await ask(post, 'states', { ids: [id] })).states];
    const before = await snapshot();

    // The post's own page loads its extras with the same cookies.
    await reader.rest();
    let withCookies = 0;
    site.intercept = ({ headers }) => void (withCookies += Number(/logged_in/.test(headers.cookie)));
    await reader.page.goto(other.url);
    const routes = ['states', 'like', 'preview', 'text', 'edit', 'remove', 'moderate'];
    for (const route of routes) {
      const read = await reader.run(
        async (address, body, alsoAsGuest) => {
          const send = (init) =>
            fetch(address, { method: 'POST', body, ...init }).then(
              (answer) => answer.text(),
              () => '',
            );
          const texts = [
            await send({ credentials: 'include' }),
            await send({ credentials: 'include', mode: 'no-cors', referrerPolicy: 'no-referrer' }),
          ];
          if (alsoAsGuest) texts.push(await send({ credentials: 'omit' }));

          // A form can send JSON too, as plain text.
          const form = Object.assign(document.createElement('form'), {
            action: address,
            method: 'post',
            enctype: 'text/plain',
            target: 'answer',
          });
          form.append(
            Object.assign(document.createElement('input'), {
              name: `${body.slice(0, -1)},"rest":"`,
              value: '"}',
            }),
          );
          document.body.appendChild(form).submit();
          await new Promise((loaded) => (document.querySelector('iframe').onload = loaded));
          return texts.join('');
        },
        `${post.url}?comment-elements=${token()}&comment-elements-action=${route}`,
        JSON.stringify(values),
        !isListed,
      );
      assert.equal(read, '', route);
    }
    assert.equal(withCookies, routes.length * 3);
    assert.deepEqual(await snapshot(), before);
  });
}
