import { expect } from '@open-wc/testing';
import { anyServer } from '../../src/dialects/any-server.ts';
import { readItems as readIn } from '../../src/markup/reading/items.ts';
import { parse } from '../../src/markup/sanitize.ts';
import { withoutUnchanged } from '../../src/markup/reading/unchanged.ts';
import { renderDiscussion, samples, shapes } from '../fixtures/shapes.js';
import { randomParents, seeded } from '../support/random.js';

const readItems = (page) => readIn(page, anyServer);

describe('cutting unchanged threads from an answer', () => {
  for (const [name, shape] of Object.entries(shapes)) {
    it(`keeps each new comment with its parent and its siblings: ${name}`, () => {
      for (let seed = 0; seed < 20; seed++) {
        const random = seeded(seed);
        const all = samples(...randomParents(60, random).map((under) => (under === null ? 0 : under + 1)));
        const isNew = (comment) =>
          comment.id % 23 === seed || (!!comment.parent && isNew(all[comment.parent - 1]));
        const known = readItems(
          parse(
            renderDiscussion(
              all.filter((comment) => !isNew(comment)),
              { shape },
            ),
          ),
        );
        const html = renderDiscussion(all, { shape });
        const [whole, cut] = [html, withoutUnchanged(html, known, new Set(known.keys()), anyServer)].map(
          parse,
        );
        const places = (page) => {
          const items = [...readItems(page).values()];
          const before = (item) =>
            items.slice(0, items.indexOf(item)).findLast(({ parent }) => parent === item.parent)?.id;
          const after = (item) =>
            items.slice(items.indexOf(item) + 1).find(({ parent }) => parent === item.parent)?.id;
          return items
            .filter(({ id }) => !known.has(id))
            .map((item) => [item.id, item.parent, before(item), after(item), item.element.outerHTML]);
        };
        expect(places(cut), `seed ${seed}`).to.eql(places(whole));
        expect([readItems(cut).size < 60, cut.forms.length], `seed ${seed}`).to.eql([true, 1]);
      }
    });
  }
});
