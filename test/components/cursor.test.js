import { expect } from '@open-wc/testing';
import { Cursor } from '../../src/backends/data/cursor.ts';

const range = (count) => Array.from({ length: count }, (_, index) => index + 1);
const pageOf = (ids, rest) => ({ comments: ids.map((id) => ({ id: String(id) })), ...rest });

/** A server with numbered pages. It notes each page that is asked for. */
function numbered(ids) {
  const server = { ids, asked: [] };
  server.load = async ({ page, perPage, order }) => {
    server.asked.push(page);
    const all = order === 'asc' ? server.ids : server.ids.toReversed();
    const more = page * perPage < all.length;
    return pageOf(all.slice((page - 1) * perPage, page * perPage), { more, total: all.length });
  };
  return server;
}

const cursorOn = (server, order = 'asc') =>
  new Cursor(async () => server, order, new AbortController().signal);
const deliveredBy = (cursor) => [...cursor.delivered].map(Number);
const failureOf = (promise) =>
  promise.then(
    () => 'none',
    (error) => error.code ?? error.message,
  );

describe('a cursor', () => {
  const without =
    (...gone) =>
    (ids) =>
      ids.filter((id) => !gone.includes(id));
  // The change comes after so many pages of two threads each.
  const CASES = {
    'an empty discussion': { count: 0, delivered: [], asked: [1] },
    'one page': { count: 2, delivered: [1, 2], asked: [1] },
    'three pages': { count: 5, delivered: [1, 2, 3, 4, 5], asked: [1, 2, 1, 3, 2] },
    'the newest first': { count: 3, order: 'desc', delivered: [3, 2, 1], asked: [1, 2, 1] },
    'a deletion that moves a thread back a page': {
      count: 5,
      after: 1,
      change: without(1),
      delivered: [1, 2, 3, 4, 5],
      asked: [1, 2, 1],
    },
    'deletions that move threads back two pages': {
      count: 9,
      after: 2,
      change: without(1, 2, 3),
      delivered: range(9),
      asked: [1, 2, 1, 3, 2, 1],
    },
    'new threads that push known ones on': {
      count: 4,
      order: 'desc',
      after: 1,
      change: (ids) => [...ids, 5, 6],
      delivered: [4, 3, 6, 5, 2, 1],
      asked: [1, 2, 1, 3, 2],
    },
  };
  for (const [name, { count, order, after, change, delivered, asked }] of Object.entries(CASES)) {
    it(`delivers ${name}`, async () => {
      const server = numbered(range(count));
      const cursor = cursorOn(server, order);
      for (let pages = 0; cursor.more; pages++) {
        if (pages === after) server.ids = change(server.ids);
        await cursor.next(2);
      }
      expect([deliveredBy(cursor), server.asked, cursor.total]).to.eql([delivered, asked, server.ids.length]);
    });
  }

  const ODD_SERVERS = {
    'ignores paging and has sent all': [pageOf([1, 2], { more: true, total: 2 }), 'none', 2],
    'ignores paging and counts more': [pageOf([1, 2], { more: true, total: 9 }), 'nothingNew', 4],
    'promises more and sends nothing': [pageOf([], { more: true }), 'nothingNew', 3],
  };
  for (const [name, [page, failure, calls]] of Object.entries(ODD_SERVERS)) {
    it(`comes to an end with a server that ${name}`, async () => {
      const cursor = cursorOn({ load: async () => page });
      let made = 0;
      const readAll = async () => {
        while (cursor.more && made++ < 10) await cursor.next(2);
      };
      expect([await failureOf(readAll()), made]).to.eql([failure, calls]);
    });
  }

  it('follows a backend that keeps its own place, and reads nothing twice', async () => {
    const sizes = [];
    const next = async (size) => (sizes.push(size), pageOf([3], { rest: 'https://example.com/rest' }));
    const cursor = cursorOn({ load: async () => pageOf([1, 2], { more: true, total: 3, next }) });
    await cursor.next(2);
    await cursor.next(7);
    expect([deliveredBy(cursor), sizes, cursor.more, cursor.total, cursor.rest]).to.eql([
      [1, 2, 3],
      [7],
      false,
      3,
      'https://example.com/rest',
    ]);
  });

  it('asks for the same page again after a failure', async () => {
    const server = numbered(range(4));
    const cursor = cursorOn(server);
    await cursor.next(2);
    const { load } = server;
    server.load = () => Promise.reject(new Error('A sample failure'));
    expect(await failureOf(cursor.next(2))).to.equal('A sample failure');
    server.load = load;
    await cursor.next(2);
    expect([deliveredBy(cursor), cursor.more]).to.eql([range(4), false]);
  });

  it('finds the newest comments on every page, or by the backend’s own shorter way', async () => {
    const server = numbered(range(150));
    const cursor = cursorOn(server);
    expect([(await cursor.recent({})).length, server.asked, cursor.total, deliveredBy(cursor)]).to.eql([
      150,
      [1, 2],
      150,
      [],
    ]);
    server.recent = async ({ fresh }) => pageOf([fresh]);
    expect(await cursor.recent({ fresh: 7 })).to.eql([{ id: '7' }]);
  });
});
