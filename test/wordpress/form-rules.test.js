// A guest's post over the REST API, beside the same post through the form.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { openSite } from './site/index.js';
import { sql, token } from './site/routes.js';

const ORIGIN = 'https://static.example';

async function guestOn(t, { fields, comments = [], ...settings } = {}) {
  const options = {
    comment_elements: { version: 1, extras: [], origins: [ORIGIN] },
    moderation_keys: 'casino',
    disallowed_keys: 'pills',
  };
  const site = await openSite(t, { ourPlugin: true, options, plugins: ['form-checks'], ...settings });
  const post = await site.createPost(comments, fields);
  const send = (path, values) =>
    fetch(site.url + path, {
      method: 'POST',
      headers: { origin: ORIGIN, 'user-agent': 'Sample browser' },
      body: new URLSearchParams(values),
      redirect: 'manual',
    });
  const newEmail = () => `${token()}@example.com`;
  return {
    site,
    post,
    byForm: ({ text, name = 'Sample reader' }) =>
      send('/wp-comments-post.php', {
        comment: text,
        author: name,
        email: newEmail(),
        comment_post_ID: post.id,
      }),
    byRest: ({ text, name = 'Sample reader', ...more }) =>
      send('/wp-json/wp/v2/comments', {
        content: text,
        author_name: name,
        author_email: newEmail(),
        post: post.id,
        ...more,
      }),
  };
}

for (const date of [{ date_gmt: '2099-01-01T00:00:00' }, { date: '2020-01-01T00:00:00' }]) {
  it(`takes no ${Object.keys(date)} and no user agent from a guest`, async (t) => {
    const { site, post, byRest } = await guestOn(t);
    assert.equal((await byRest({ text: 'Sample', author_user_agent: 'Made up', ...date })).status, 201);
    const age = 'ABS(TIMESTAMPDIFF(HOUR, comment_date_gmt, UTC_TIMESTAMP())) AS hours';
    assert.deepEqual(
      await sql(site, `SELECT ${age}, comment_agent FROM wp_comments WHERE comment_post_ID = %s`, post.id),
      [{ hours: '0', comment_agent: 'Sample browser' }],
    );
  });
}

for (const [comment, stored] of [
  [{ text: "It's C:\\plain" }, "1 It's C:\\plain"],
  [{ text: 'A cas<x>ino' }, '0 A casino'],
  [{ text: 'Sample', name: 'Cas<x>ino' }, '0 Sample'],
  [{ text: 'Some pi<x>lls' }, 'trash Some pills'],
  [{ text: 'Some po<x>ker' }, 'spam Some poker'],
  [{ text: 'Oh darn' }, '1 Oh d**n'],
]) {
  it(`stores ${JSON.stringify(comment)} as “${stored}”`, async (t) => {
    const { post, byRest } = await guestOn(t);
    await byRest(comment);
    assert.deepEqual(
      (await post.stored()).map(({ approved, text }) => `${approved} ${text}`),
      [stored],
    );
  });
}

for (const [name, settings, text] of [
  ['a text that a plugin objects to', {}, 'Something rude'],
  ['a post that a plugin has locked', { fields: { post_title: 'Locked' } }, 'Sample'],
]) {
  it(`refuses ${name}, as the form does`, async (t) => {
    const { post, byForm, byRest } = await guestOn(t, settings);
    const comment = { text };
    const [control, response] = [await byForm(comment), await byRest(comment)];
    assert.deepEqual([control.status, response.status, (await post.stored()).length], [403, 403, 0]);
    assert.match((await response.json()).message, /Not like that|locked/);
  });
}

for (const approved of ['0', 'trash']) {
  it(`refuses a reply to a comment whose status is ${approved}`, async (t) => {
    const { post, byRest } = await guestOn(t, { comments: [{ text: 'Not public', approved }] });
    assert.equal((await byRest({ text: 'Sample', parent: post.ids[0] })).status, 403);
    assert.equal((await post.stored()).length, 1);
  });
}

it('holds a comment if a plugin would refuse any text from its writer', async (t) => {
  const { post, byRest } = await guestOn(t);
  await byRest({ text: 'Sample', name: 'Banned' });
  assert.equal((await post.stored())[0].approved, '0');
});

it('leaves out plugins that check fields which a static page does not have', async (t) => {
  const { post, byForm, byRest } = await guestOn(t, { plugins: ['captcha'] });
  await byForm({ text: 'Without the captcha' });
  await byRest({ text: 'Sample' });
  assert.deepEqual(
    (await post.stored()).map(({ approved, text }) => `${approved} ${text}`),
    ['1 Sample'],
  );
});

it('holds a comment for a captcha that it cannot leave out, unless the site switches the hooks off', async (t) => {
  const { site, post, byRest } = await guestOn(t, { rawCaptcha: true });
  await byRest({ text: 'One' });
  site.settings.withoutFormHooks = true;
  await byRest({ text: 'Two' });
  assert.deepEqual(
    (await post.stored()).map(({ approved }) => approved),
    ['0', '1'],
  );
});

it('takes a field that the site has added', async (t) => {
  const { post, byRest } = await guestOn(t);
  await byRest({ text: 'Sample', rating: 4 });
  assert.equal((await post.stored())[0].meta, '4');
});
