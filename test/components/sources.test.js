import { expect } from '@open-wc/testing';
import { row, rows } from '../fixtures/rows.js';
import { renderItems, samples } from '../fixtures/shapes.js';
import { mountData, mountRows } from './data.js';
import { answerWith, mount } from './support.js';

describe('an answer as real servers send it', () => {
  const clean = [row(1, 0, { author_name: 'Zoë & Co' }), row(2, 1)];
  const text = JSON.stringify(clean);
  const changed = (change) => JSON.stringify(clean.map((comment) => ({ ...comment, ...change(comment) })));
  const latin1 = Uint8Array.from(text, (character) => character.charCodeAt(0));
  const labelled = (body, type) => new Response(body, { headers: { 'content-type': type } });
  const same = {
    'a byte-order mark': `\ufeff${text}`,
    'UTF-16': new Response(Uint16Array.from(`\ufeff${text}`, (character) => character.charCodeAt(0))),
    'Latin-1': labelled(latin1, 'application/json; charset=ISO-8859-1'),
    'UTF-8 under a wrong label': labelled(text, 'text/html; charset=ISO-8859-1'),
    'a PHP notice before it': `<br />\n<b>Notice</b>: Undefined key [0] in <b>a.php</b> on line <b>3</b><br />\n${text}`,
    'a cache’s remark after it': `${text}\n<!-- cached [1] -->`,
    'ids as strings': changed(({ id, parent }) => ({ id: `${id}`, parent: `${parent}` })),
    'null fields': changed(({ parent }) => ({
      parent: parent || null,
      author: null,
      author_url: null,
      author_avatar_urls: null,
      status: null,
      type: null,
    })),
    'dates with a zone': changed(({ id }) => ({ date_gmt: null, date: `2024-01-01T05:3${id}:00+0530` })),
    'Unix times': changed(({ date_gmt }) => ({ date_gmt: Date.parse(`${date_gmt}Z`) / 1000 })),
    'entities in names': text.replace('Zoë & Co', 'Zo&euml; &amp; Co'),
    'replies first, and repeated': JSON.stringify([clean[1], ...clean]),
    'raw rows': JSON.stringify([
      ...clean.map(({ id, parent, author_name, date_gmt }) => ({
        comment_ID: `${id}`,
        comment_parent: `${parent}`,
        comment_author: author_name,
        comment_approved: '1',
        comment_type: '',
        comment_date_gmt: date_gmt.replace('T', ' '),
        comment_content: `Sample comment ${id}.`,
      })),
      ...['0', 'spam'].map((state, index) => ({ comment_ID: 8 + index, comment_approved: state })),
    ]),
  };
  const shown = async (answer) => {
    answerWith(() => answer);
    const { list, root } = await mountData();
    const markup = list.innerHTML.replace(/<!--.*?-->/g, '');
    root.remove();
    return markup;
  };
  for (const [name, answer] of Object.entries(same)) {
    it(`reads the same with ${name}`, async () => {
      const expected = await shown(text);
      expect(expected).to.contain('Zoë &amp; Co');
      expect(await shown(answer)).to.equal(expected);
    });
  }

  const refused = {
    'does not name its character set': new Response(latin1),
    'not valid JSON': `${text.slice(0, -2)},"meta":[]`,
    'not a list of comments': '{"comments":3}',
    'Comment 2 in the answer has no id': '[{"id":1},{}]',
    'empty answer': '',
    'too many comments': `[${'{},'.repeat(200_000)}{}]`,
    'too large': new Response('[]', { headers: { 'content-length': '65000000' } }),
    'No route': Response.json({ code: 'rest_no_route', message: 'No route' }, { status: 404 }),
  };
  for (const [cause, answer] of Object.entries(refused)) {
    it(`names the cause: ${cause}`, async () => expect(await shown(answer)).to.contain(cause));
  }
});

describe('comments from elsewhere', () => {
  const toot = {
    id: 'social-1',
    author_name: 'Sample account',
    date: '2024-01-01T00:02:30Z',
    content: 'From afar',
    can_reply: false,
  };

  it('merge in by date across pages, count, and take no replies', async () => {
    answerWith(() => rows(0, 0, 0, 0));
    const { more, $, ids } = await mountData('src="/comments.json" per-page="2"', {
      set: { comments: [toot] },
    });
    expect([ids(), $('h2').textContent]).to.eql(['1 2', '5 comments']);
    await more.load();
    expect([ids(), $('#comment-social-1 .reply'), !!$('#comment-3 .reply')]).to.eql([
      '1 2 social-1 3',
      null,
      true,
    ]);
  });

  it('merge into a list that the server rendered', async () => {
    const item = (id) => `<li id="comment-${id}"><time datetime="2024-01-01T00:0${id}Z"></time></li>`;
    const { list, $, ids } = await mount(
      `<comment-list><h2>3 thoughts</h2><ol>${[1, 2, 3].map(item).join('')}</ol></comment-list>`,
    );
    await list.add([toot, row(9, 1)]);
    expect([ids(), $('h2').textContent]).to.eql(['1 9 2 social-1 3', '5 thoughts']);
  });

  it('adopt a reply that came before its parent', async () => {
    const { list, $ } = await mountRows([row(2, 1), row(3, 2)]);
    await list.add([row(1)]);
    expect(!!$('#comment-1 #comment-2.depth-2 #comment-3.depth-3')).to.equal(true);
  });
});

describe('a route with ready-made items', () => {
  const route = (comments) =>
    answerWith(({ searchParams: query }) => {
      const [page, size] = ['page', 'per_page'].map((name) => Number(query.get(name)));
      return { html: renderItems(comments.slice((page - 1) * size, page * size)), count: comments.length };
    });

  it('is paged to its end, skipping nothing after a deletion', async () => {
    const comments = samples(0, 0, 0, 0, 0, 0);
    route(comments);
    const { more, $, ids } = await mountData('src="/items" format="html" per-page="2"');
    expect([ids(), $('h2').textContent]).to.eql(['1 2', '6 comments']);
    comments.shift();
    await more.load();
    await more.load();
    await more.updateComplete;
    expect([ids(), $('load-more button')]).to.eql(['1 2 3 4 5 6', null]);
  });

  it('continues a first page from the server, and is not asked before', async () => {
    const comments = samples(0, 0, 0);
    const calls = route(comments);
    const { more, ids } = await mount(
      `<comment-list src="/items" format="html" per-page="2"><ol>${renderItems(comments.slice(0, 2))}</ol></comment-list><load-more></load-more>`,
    );
    expect(calls).to.eql([]);
    await more.load();
    expect(ids()).to.equal('1 2 3');
  });
});
