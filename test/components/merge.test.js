import { expect } from '@open-wc/testing';
import { anyServer as dialect } from '../../src/dialects/any-server.ts';
import { Merge } from '../../src/markup/merging/merge.ts';
import { entriesOf } from '../../src/markup/reading/batch.ts';
import { readItems } from '../../src/markup/reading/items.ts';
import { isPinned } from '../../src/markup/reading/states.ts';
import { ageOf } from '../../src/markup/reading/times.ts';
import { parse } from '../../src/markup/sanitize.ts';
import { ListModel } from '../../src/thread/list-model.ts';
import { Placement } from '../../src/thread/placement.ts';

const li = (id, inside = '', names = '') =>
  `<li id="comment-${id}" class="comment${names}"><p>${id}</p>${inside}</li>`;
const ol = (...items) => `<ol>${items.join('')}</ol>`;
const replies = (...items) => `<ul class="children">${items.join('')}</ul>`;
const term = (id) => `<dt id="comment-${id}">Sample reader</dt><dd>${id}</dd>`;
const pinned = (id) => li(id, '', ' comment-pinned');

/** Merges entries into a list, and returns its markup and the ids of the new comments. */
function merge(shown, entries, rest) {
  const root = document.importNode(parse(shown).body.firstElementChild, true);
  const unread = [readItems(root, dialect)];
  const model = new ListModel({
    readIfChanged: () => unread.pop(),
    statedOrder: () => undefined,
    ageOf,
    isPinned,
  });
  const batch = { entries, ...rest };
  const create = (entry, depth) => entry.create(depth);
  const placement = new Placement(model, batch, new Merge(batch, { root, dialect, create }));
  Array.from(placement.run());
  return [root.outerHTML, placement.added.map(({ id }) => Number(id))];
}

describe('merging a server’s markup', () => {
  // Without `result`, the list has to become what the server has sent.
  const CASES = {
    'nothing new': { shown: ol(li(1), li(2)), sent: ol(li(1), li(2)), added: [] },
    'the first comment': { shown: ol(), sent: ol(li(1)), added: [1] },
    'threads before, between and after': {
      shown: ol(li(2), li(4)),
      sent: ol(li(1), li(2), li(3), li(4), li(5)),
      added: [1, 3, 5],
    },
    'a page below': {
      shown: ol(li(1), li(2)),
      sent: ol(li(3)),
      edge: 'end',
      result: ol(li(1), li(2), li(3)),
      added: [3],
    },
    'a page above': {
      shown: ol(li(3), li(4)),
      sent: ol(li(1), li(2)),
      edge: 'start',
      result: ol(li(1), li(2), li(3), li(4)),
      added: [1, 2],
    },
    'a stray, by its age': {
      shown: ol(li(9), li(3)),
      sent: ol(li(5)),
      partial: true,
      result: ol(li(9), li(5), li(3)),
      added: [5],
    },
    'a pinned thread': { shown: ol(li(1), li(2)), sent: ol(pinned(3), li(1), li(2)), added: [3] },
    'a first reply, with its wrapper and its parent’s class': {
      shown: ol(li(1)),
      sent: ol(li(1, replies(li(2)), ' parent')),
      added: [2],
    },
    'a further reply': {
      shown: ol(li(1, replies(li(2)))),
      sent: ol(li(1, replies(li(2), li(3)))),
      added: [3],
    },
    'a reply in two wrappers': {
      shown: ol(li(1)),
      sent: ol(li(1, `<div class="box">${replies(li(2))}</div>`)),
      added: [2],
    },
    'replies that follow their parent': {
      shown: ol(li(1), li(3)),
      sent: ol(li(1), replies(li(2)), li(3), li(4)),
      added: [2, 4],
    },
    'comments of two nodes': {
      shown: `<dl>${term(1)}</dl>`,
      sent: `<dl>${term(1)}${term(2)}</dl>`,
      added: [2],
    },
    'a first comment beside a form': {
      shown: '<div><form></form></div>',
      sent: `<div>${li(1)}<form></form></div>`,
      added: [1],
    },
    'a comment with a script': {
      shown: ol(),
      sent: ol(li(1, '<script>fail()</script><b onclick="fail()"></b>')),
      result: ol(li(1, '<b></b>')),
      added: [1],
    },
  };
  for (const [name, { shown, sent, result = sent, added, ...rest }] of Object.entries(CASES)) {
    it(`takes ${name}`, () => {
      const entries = entriesOf(readItems(parse(sent).body, dialect), dialect);
      expect(merge(shown, entries, rest)).to.eql([result, added]);
    });
  }
});

describe('merging comments from data', () => {
  const entry = (id, parent = '') => ({
    id: String(id),
    parent: String(parent),
    create: () => document.importNode(parse(li(id)).querySelector('li'), true),
  });
  const made = (item) => `<ol class="children">${item}</ol>`;
  const CASES = {
    'a reply, in a list of its own': [ol(li(1)), [entry(2, 1)], ol(li(1, made(li(2)), ' parent')), [2]],
    'a reply, where a template has marked the place': [
      ol(li(1, '<div data-replies=""></div>')),
      [entry(2, 1)],
      ol(li(1, `<div data-replies="">${li(2)}</div>`, ' parent')),
      [2],
    ],
    'the parent of a reply that came first': [
      ol(li(2)),
      [entry(1), entry(2, 1)],
      ol(li(1, made(li(2)), ' parent')),
      [1],
    ],
  };
  for (const [name, [shown, entries, result, added]] of Object.entries(CASES))
    it(`takes ${name}`, () => expect(merge(shown, entries)).to.eql([result, added]));
});
