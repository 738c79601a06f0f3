import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { it } from 'node:test';
import { startDemo } from '../support/demo.js';

const FORM = 'application/x-www-form-urlencoded';
const send = (demo, body, type = FORM) =>
  fetch(`${demo.url}/wp-comments-post.php`, {
    method: 'POST',
    body,
    headers: { 'content-type': type },
    redirect: 'manual',
  });
const comment = (text, more = {}) =>
  String(new URLSearchParams({ author: 'Sample', email: 'a@example.com', comment: text, ...more }));
const list = async (demo) => (await fetch(`${demo.url}/wp-json/wp/v2/comments?per_page=100`)).json();

it('refuses oversized and malformed requests, and says why', async (t) => {
  const demo = await startDemo(t);
  const refusals = [
    [413, /too large/, comment('x'.repeat(1_100_000))],
    [400, /malformed/, 'comment=%E0%A4%A'],
    [415, /URL-encoded/, '{}', 'application/json'],
    [200, /too long/, comment('ü'.repeat(40_000))],
    [403, /replying to/, comment('Hello', { comment_parent: 'abc' })],
  ];
  for (const [status, message, ...request] of refusals) {
    const answer = await send(demo, ...request);
    assert.equal(answer.status, status);
    assert.match(await answer.text(), message);
  }
  assert.equal((await fetch(`${demo.url}/dist/..%2Fpackage.json`)).status, 404);
  assert.equal((await list(demo)).length, 12);
});

it('escapes what it stores', async (t) => {
  const demo = await startDemo(t);
  const answer = await send(
    demo,
    comment('<script>text</script> $& <!-- demo:form -->', { author: '"><script>name</script>' }),
  );
  const page = await (await fetch(new URL(answer.headers.get('location'), demo.url))).text();
  assert.match(page, /&#60;script&#62;text&#60;\/script&#62; \$&#38;/);
  assert.doesNotMatch(page + JSON.stringify(await list(demo)), /<script>/);
});

it('keeps the toolbar’s tags where they pair up, and no others', async (t) => {
  const demo = await startDemo(t);
  const texts = {
    'A <strong>b</strong>\n<ul>\n<li><a href="https://example.com/">c</a></li>\n</ul>':
      '<p dir="auto">A <strong>b</strong></p><ul>\n<li><a href="https://example.com/" rel="nofollow ugc">c</a></li>\n</ul>',
    '</ul><li>a</li><ul><li>b</li>': '<p dir="auto">[/ul][li]a[/li][ul][li]b[/li]</p>',
    '<a href="javascript:x">a</a>': '<p dir="auto">[a href=&#34;javascript:x&#34;]a[/a]</p>',
  };
  for (const [text, html] of Object.entries(texts)) {
    await send(demo, comment(text));
    const [{ content }] = await list(demo);
    assert.equal(content.rendered.replaceAll('&#60;', '[').replaceAll('&#62;', ']'), html);
  }
});

it('keeps every acknowledged comment when it is killed while writing', async (t) => {
  let demo = await startDemo(t);
  let acknowledged = 12;
  for (let round = 0; round < 3; round++) {
    const posts = Array.from({ length: 20 }, (_, index) =>
      send(demo, comment(`${round} ${index} ${'x'.repeat(60_000)}`)).then(
        () => acknowledged++,
        () => {},
      ),
    );
    await Promise.race(posts);
    await Promise.all([demo.kill(), ...posts]);
    writeFileSync(`${demo.file}.new`, '{"version":1,"comm');
    demo = await startDemo(t, demo.file);
    assert.ok((await list(demo)).length >= acknowledged);
  }
});

it('opens a version 1 file', async (t) => {
  const { file, kill } = await startDemo(t);
  await kill();
  writeFileSync(
    file,
    '{"version":1,"comments":[{"id":4,"parent":0,"author":"Sample","text":"Kept","date":"2024-01-01T00:00:00.000Z","approved":true}]}',
  );
  assert.match((await list(await startDemo(t, file)))[0].content.rendered, /Kept/);
});
