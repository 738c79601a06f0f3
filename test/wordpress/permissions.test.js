// Every route, for every kind of visitor and post, with and without each proof.
import assert from 'node:assert/strict';
import { before, it } from 'node:test';
import { openSite } from './site/index.js';
import { ask, giveSecret, headersOf, sql, ticketsIn, token } from './site/routes.js';

const attributes = { preview: true, editable: true, likes: true, moderate: true };
const SECRET = token();
const VISITORS = {
  'the guest who wrote it': { isWriter: true },
  'another guest': {},
  'a subscriber who wrote it': { user: 'member', isWriter: true },
  'an author': { user: 'author' },
  'an editor': { user: 'editor' },
  'an editor who wrote it': { user: 'editor', isWriter: true },
};
/** Each post is public at first, which is when its tickets are taken. */
const POSTS = {
  public: { isOpenTo: () => true },
  private: { fields: { post_status: 'private' }, isOpenTo: ({ user }) => user === 'editor' },
  'password-protected': { fields: { post_password: 'sample' }, isOpenTo: () => false },
  gated: {
    settings: { plugins: ['gates', 'closed-rest'], gate: 'template' },
    isOpenTo: ({ user }, hasTicket) => hasTicket || !!user,
  },
  pageless: { settings: { plugins: ['pageless'] }, fields: { post_type: 'memo' }, isOpenTo: () => false },
};
/** Who may use each route, and how it leaves the comment: its text, status and likes. */
const UNTOUCHED = 'Sample 1 0';
const ROUTES = {
  states: { isFor: () => true },
  like: { isFor: () => true, leaves: 'Sample 1 1' },
  preview: { isFor: () => true },
  text: { isFor: ({ isWriter }) => !!isWriter },
  edit: { isFor: ({ isWriter }) => !!isWriter, leaves: 'Changed 1 0' },
  remove: { isFor: ({ isWriter }) => !!isWriter, leaves: 'Sample trash 0' },
  moderate: { isFor: ({ user }) => user === 'editor', leaves: 'Sample spam 0' },
};

const attempts = Object.keys(ROUTES).flatMap((route) =>
  [true, false].flatMap((hasTicket) => [true, false].map((hasNonce) => ({ route, hasTicket, hasNonce }))),
);

// The first like makes the tables.
before(async () => {
  const site = await openSite({ after() {} }, { ourPlugin: true, attributes });
  const post = await site.createPost([{ text: 'Sample' }]);
  await ask(post, 'like', { id: post.ids[0], liked: true, reader: token() });
  site.close();
});

for (const [kind, { fields, settings, isOpenTo }] of Object.entries(POSTS)) {
  for (const [name, visitor] of Object.entries(VISITORS)) {
    it(`lets ${name} do no more and no less than they may on a ${kind} post`, async (t) => {
      const site = await openSite(t, { ourPlugin: true, attributes });
      const post = await site.createPost(attempts.map(() => ({ text: 'Sample' })));
      await giveSecret(site, post.ids, SECRET);
      if (visitor.user && visitor.isWriter) {
        const user = 'SELECT ID FROM wp_users WHERE user_login = %s';
        await sql(
          site,
          `UPDATE wp_comments SET user_id = (${user}) WHERE comment_post_ID = %s`,
          visitor.user,
          post.id,
        );
      }
      const tickets = await ticketsIn(post);
      const headers = visitor.user ? await headersOf(site, visitor.user) : {};
      const { nonce } = await ask(post, 'states', { ids: [] }, headers);
      Object.assign(site.settings, settings);
      if (fields) await post.update(fields);

      const expected = [];
      const found = [];
      for (const [index, { route, hasTicket, hasNonce }] of attempts.entries()) {
        const id = post.ids[index];
        const ticket = route === 'preview' ? tickets.form : tickets.comments[id];
        const values = {
          ...{ id, ids: [id], text: 'Changed', base: 'Sample', liked: true, reader: token(), step: 'spam' },
          secret: visitor.isWriter ? SECRET : token(),
          ...(hasTicket && { ticket, tickets: { [id]: ticket } }),
          ...(hasNonce && { nonce }),
        };
        const answer = await ask({ url: `${site.url}/?p=${post.id}` }, route, values, headers);
        const isSigned = !visitor.user || hasNonce || route === 'states';
        const isAllowed = isSigned && isOpenTo(visitor, hasTicket) && ROUTES[route].isFor(visitor);
        const attempt = `${route}, ticket ${hasTicket}, nonce ${hasNonce}`;
        const status = route === 'states' && !answer.states[id] ? 403 : answer.status;
        const tellsText = JSON.stringify(answer).includes('Sample');
        found.push([attempt, status, tellsText]);
        expected.push([
          attempt,
          isAllowed ? 200 : 403,
          isAllowed && route === 'text',
          (isAllowed && ROUTES[route].leaves) || UNTOUCHED,
        ]);
      }

      const likes = 'SELECT COUNT(*) FROM wp_comment_elements_likes l WHERE l.comment_id = c.comment_ID';
      const state = `CONCAT_WS(' ', comment_content, comment_approved, (${likes})) AS state`;
      const rows = await sql(
        site,
        `SELECT ${state} FROM wp_comments c WHERE comment_post_ID = %s ORDER BY comment_ID`,
        post.id,
      );
      assert.deepEqual(
        rows.map((row, index) => [...found[index], row.state]),
        expected,
      );
    });
  }
}
