// A long list is read only as far as needed, which must not change what is found.
import { expect, fixture } from '@open-wc/testing';
import { anyServer } from '../../src/dialects/any-server.ts';
import { Discussion } from '../../src/discussion/discussion.ts';
import { findDiscussions } from '../../src/markup/reading/discussions.ts';

const item = (id, inside = '') => `<li id="comment-${id}" class="comment depth-1"><p>Text</p>${inside}</li>`;
const list = (id, ...items) => `<section><ol id="${id}">${items.join('')}</ol></section>`;

function found(html) {
  const page = new DOMParser().parseFromString(html, 'text/html');
  return findDiscussions(page, anyServer).map(({ list, form }) => [list?.id, !!form]);
}

describe('finding discussions', () => {
  it('goes on to a second list', () => {
    expect(found(list('a', item(1), item(2)) + list('b', item(3)))).to.eql([
      ['a', false],
      ['b', false],
    ]);
  });

  it('takes a list that repeats a later comment for none', () => {
    expect(found(list('a', item(1), item(2)) + list('b', item(2)))).to.eql([['a', false]]);
  });

  it('leaves the form of a later comment alone', () => {
    const form = '<form class="comment-report" method="post"><textarea></textarea></form>';
    expect(found(list('a', item(1), item(2, form)))).to.eql([['a', false]]);
  });
});

describe('a list that has been read ahead', () => {
  for (const [name, begin] of Object.entries({
    'in part': (discussion) => discussion.root,
    wholly: (discussion) => discussion.list.readAhead(),
  })) {
    it(`${name} has the changes since`, async () => {
      const host = await fixture(list('a', item(1), item(2), item(3)));
      const discussion = new Discussion(host, { id: '' });
      await begin(discussion);
      host.querySelector('#comment-1').remove();
      host.querySelector('#comment-3').id = 'comment-4';
      expect([...discussion.items().keys()]).to.eql(['2', '4']);
      expect(discussion.root.id).to.equal('a');
    });
  }
});
