import { expect } from '@open-wc/testing';
import { readRows } from '../../src/backends/rows/rows.ts';
import { readDate } from '../../src/backends/rows/dates.ts';
import { languageOf } from '../../src/locales/language.ts';
import { sanitizeBody } from '../../src/markup/strict-policy.ts';
import { mountRows } from './data.js';

const NOON = Date.UTC(2026, 2, 4, 12);
const essence = (rows) =>
  readRows(rows).map(({ id, parent, author, html, date, approved }) => [
    id,
    parent,
    author,
    html,
    date,
    approved,
  ]);

function warningsOf(read) {
  const { warn } = console;
  const warnings = [];
  console.warn = (text) => warnings.push(text);
  try {
    read();
  } finally {
    console.warn = warn;
  }
  return warnings.join();
}

describe('comments as people export them', () => {
  const date = '2026-03-04T12:00:00Z';
  const clean = [
    { id: 1, parent: 0, author_name: 'A', content: 'One', date },
    { id: 2, parent: 1, author_name: 'B', content: 'Two', date },
  ];
  const renamed = (...names) =>
    clean.map((row) => Object.fromEntries(Object.values(row).map((value, index) => [names[index], value])));
  const spellings = {
    'snake case': renamed('comment_id', 'parent_id', 'name', 'body', 'created_at'),
    'camel case': renamed('commentId', 'parentId', 'authorName', 'text', 'createdAt'),
    'a spreadsheet’s headings': renamed('ID', 'Parent ID', 'Author', 'Comment', 'Date'),
    'nested replies': [
      {
        id: 1,
        author: 'A',
        body: 'One',
        date,
        replies: [{ id: 2, author: 'B', body: 'Two', date, replies: [] }],
      },
    ],
    'an object around them': { comments: clean },
    'an object for the author': clean.map(({ author_name, ...row }) => ({
      ...row,
      author: { id: 7, name: author_name },
    })),
    'ids with a point, and a parent in words': [
      { ...clean[0], id: '1.0', parent: 'NULL' },
      { ...clean[1], parent: '1.0' },
    ],
    'flags for the status': clean.map((row) => ({ ...row, is_public: true, is_removed: false })),
  };
  for (const [name, rows] of Object.entries(spellings))
    it(`give the same thread with ${name}`, () => expect(essence(rows)).to.deep.equal(essence(clean)));

  it('stay hidden where a flag says so', () => {
    const rows = [{ status: 'approved', is_public: false }, { isDeleted: 1 }, { state: 'Pending' }].map(
      (flag) => ({
        ...clean[0],
        ...flag,
      }),
    );
    expect(readRows(rows).map(({ approved }) => approved)).to.deep.equal([false, false, false]);
  });

  it('name an unknown status', async () => {
    const { $ } = await mountRows([{ ...clean[0], status: 'live' }]);
    expect($('[role=alert]').textContent).to.contain('status "live"');
  });

  it('warn of an ambiguous date, a missing text and an id that is used twice', () => {
    expect(warningsOf(() => readRows([{ ...clean[0], date: '01/02/2024' }]))).to.contain('date "01/02/2024"');
    expect(warningsOf(() => readRows([{ id: 1, remark: 'One' }]))).to.contain('remark');
    expect(warningsOf(() => readRows([clean[0], { ...clean[1], id: 1 }]))).to.contain('id 1');
    expect(warningsOf(() => readRows(clean))).to.equal('');
  });

  it('are shown whatever their date', async () => {
    const { ids } = await mountRows([{ ...clean[0], date: '9'.repeat(30) }]);
    expect(ids()).to.equal('1');
  });

  it('may be of a length that a quadratic step would never finish', () => {
    const [{ html, id }] = readRows([
      { id: `${'0'.repeat(1e6)}x`, content: `a${' '.repeat(1e6)}b\n${' '.repeat(1e6)}c` },
    ]);
    expect([html.replace(/ /g, ''), id.length]).to.deep.equal(['<p>ab<br>\nc</p>', 1e6 + 1]);
  });

  it('keep only web and mail addresses', () => {
    const links = [
      'sms:1',
      'ftp://example.com',
      'data:text/plain,a',
      'mailto:a@example.com',
      'https://example.com/',
    ];
    const body = sanitizeBody(
      `${links.map((link) => `<a href="${link}">a</a>`).join('')}<img src="data:text/html,a">`,
    );
    expect([...body.querySelectorAll('[href],[src]')].map(({ href }) => href)).to.deep.equal(links.slice(3));
  });
});

describe('a date', () => {
  const atNoon = [
    ...[NOON / 1000, NOON, NOON * 1e3, `${NOON}000000`, `${NOON / 1000}.0`],
    ...['2026-03-04T12:00', '2026-03-04 12:00:00 UTC', '2026-03-04T17:30:00.000+05:30', '2026/03/04 12:00'],
    ...[
      'March 4th, 2026 at 12:00 pm',
      'Wed, 04 Mar 2026 07:00:00 -0500',
      'Wed Mar 04 2026 13:00:00 GMT+0100 (CET)',
    ],
  ];
  for (const value of atNoon) it(`is read from ${value}`, () => expect(readDate(value)).to.equal(NOON));
  for (const value of ['2026/03/04', '4 March 2026', 'March 4, 2026', '04-Mar-2026'])
    it(`is read from ${value}`, () => expect(readDate(value)).to.equal(Date.UTC(2026, 2, 4)));
  for (const value of [
    '03/04/2026',
    '2026-02-31',
    '4 March 2026 12:00 CST',
    'yesterday',
    '0000-00-00 00:00:00',
  ])
    it(`is not guessed from ${value}`, () => expect(readDate(value)).to.equal(undefined));
});

it('takes the language from a tag that is valid only in part', () => {
  expect(languageOf(Object.assign(document.createElement('p'), { lang: 'pt-PT-ao90' }))).to.equal('pt-PT');
});
