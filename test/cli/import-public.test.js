// Only what is known to be public is written.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { it } from 'node:test';
import { EXPORTS } from '../fixtures/exports.js';
import { command, filesIn, folderWith } from './command.js';
import { idsIn, onDatabase, rowsIn, run, withExport } from './importing.js';

it('leaves out WordPress’s notes and private posts, and keeps plain addresses apart', async (t) => {
  const folder = withExport(t, 'WordPress', [
    { id: 1, text: 'Secret', type: 'note' },
    { id: 2, text: 'Secret', pageStatus: 'private' },
    ...[3, 4].map((id) => ({ id, text: 'Shown', page: `https://blog.example/?p=${id}` })),
  ]);
  assert.match((await run(folder)).out, /1 internal or a reaction, 1 on a page that is not public/);
  assert.deepEqual(Object.keys(filesIn(join(folder, 'out'))).sort(), [
    'p=3/comments.json',
    'p=4/comments.json',
  ]);
});

const wordpressItem = (id, type, status, parent = 0) => `<item><link>https://blog.example/${id}/</link>
<wp:post_id>${id}</wp:post_id><wp:post_parent>${parent}</wp:post_parent><wp:post_type>${type}</wp:post_type>
<wp:status>${status}</wp:status><wp:comment><wp:comment_id>${id}</wp:comment_id>
<wp:comment_content>Sample</wp:comment_content><wp:comment_approved>1</wp:comment_approved></wp:comment></item>`;

it('takes from WordPress only what is known to be public, and the types that it is told', async (t) => {
  const items = [
    [1, 'attachment', 'inherit', 2],
    [2, 'post', 'publish'],
    [3, 'page', 'publish', 6],
    [4, 'attachment', 'inherit'],
    [5, 'attachment', 'inherit', 6],
    [6, 'page', 'private'],
    [7, 'attachment', 'inherit', 99],
    [8, 'ticket', 'publish'],
    [9, 'attachment', 'inherit', 8],
    [10, 'revision', 'inherit', 2],
    [11, 'post', ''],
    [12, 'attachment', 'inherit', 12],
  ].map((item) => wordpressItem(...item));
  const folder = folderWith(t, {
    export: `<rss xmlns:wp="http://wordpress.org/export/1.2/"><channel>${items.join('')}</channel></rss>`,
  });
  const filled = () =>
    Object.keys(filesIn(join(folder, 'out')))
      .map((path) => path.split('/')[0])
      .filter((page) => rowsIn(folder, page).length > 0)
      .sort();

  await command(folder, 'import', 'export', '--out', 'out', '--post-type', 'book,ticket');
  assert.deepEqual(filled(), ['1', '2', '3', '4', '8', '9']);
  const { out } = await run(folder);
  assert.deepEqual(filled(), ['1', '2', '3', '4'], 'a second import takes back what the first has published');
  assert.match(out, /2 on the post type “ticket” \(if that is public, add --post-type ticket\)/);
});

const SECOND_IS_HIDDEN = [
  { id: 1, text: 'Sample' },
  { id: 2, text: 'Secret', isHidden: true },
];

for (const [format, held, states] of [
  ['WordPress', 'approved>0<', ['approved>private<', 'approved><', 'approved>constructor<']],
  ['Disqus', '<isSpam>true</isSpam>', ['<isSpam>maybe</isSpam>', '<isApproved>false</isApproved>']],
  ['Waline', '"waiting"', ['"archived"']],
  ['Valine', '"isSpam":true', ['"ACL":{"role:admin":{"read":true}}']],
  ['Twikoo', '"isSpam":true', ['"isSpam":"review"']],
  ['Commento', '"state":"unapproved"', ['"state":"flagged"', '"state":"new"', '"other":1']],
]) {
  it(`leaves out of ${format} every state but the public one`, async (t) => {
    for (const state of states) {
      const text = EXPORTS[format](SECOND_IS_HIDDEN);
      assert.ok(text.includes(held));
      const folder = folderWith(t, { export: text.replace(held, state) });
      await run(folder);
      assert.deepEqual(idsIn(folder), { tea: '1' }, state);
    }
  });
}

it('leaves out Isso’s comments with an unknown mode or none', async (t) => {
  const folder = withExport(
    t,
    'Isso',
    [1, 2, 3].map((id) => ({ id, text: 'Sample' })),
  );
  onDatabase(folder, 'db.execute("update comments set mode = nullif(id, 2)"); db.commit()');
  await run(folder);
  assert.deepEqual(idsIn(folder), { tea: '1' });
});

it('leaves out what Commento has deleted, which its export still calls approved', async (t) => {
  const folder = withExport(t, 'Commento', [
    { id: 1, text: '[deleted]' },
    { id: 2, parent: 1, text: 'Sample' },
  ]);
  assert.match((await run(folder)).out, /1 deleted/);
  assert.deepEqual(
    rowsIn(folder).map(({ id, parent }) => [id, parent]),
    [['2', undefined]],
  );
});

it('leaves out the comments of users whom Remark42 still blocks', async (t) => {
  const users = ['2199', '2001'].map((id) => ({
    id,
    blocked: { status: true, until: `${id}-01-01T00:00:00Z` },
  }));
  const comments = users.map(({ id }) => ({ id, text: 'Sample', user: { id }, locator: { url: '/tea/' } }));
  const lines = [{ version: 1, users }, ...comments].map((line) => JSON.stringify(line));
  const folder = folderWith(t, { export: lines.join('\n') });
  assert.match((await run(folder)).out, /1 of a blocked user/);
  assert.deepEqual(idsIn(folder), { tea: '2001' });
});
