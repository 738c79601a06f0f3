import { expect } from '@open-wc/testing';
import { anyServer } from '../../src/dialects/any-server.ts';
import { entriesOf } from '../../src/markup/reading/batch.ts';
import { readItems } from '../../src/markup/reading/items.ts';
import { parse } from '../../src/markup/sanitize.ts';
import { findOwn } from '../../src/discussion/form/find-own-comment.ts';
import { renderItems } from '../fixtures/shapes.js';

function find(text, comments, certainty = 'unsure') {
  const entries = entriesOf(readItems(parse(renderItems(comments)), anyServer), anyServer);
  const attempt = { text, author: 'Sample reader', parent: '', after: 5, known: new Set(['5']) };
  return findOwn({ entries }, attempt, certainty)?.id;
}

describe('finding the reader’s own comment', () => {
  it('takes no older, longer, quoted or nearly equal comment for a lost one', () => {
    const others = [
      { id: 4, text: 'Number 17' },
      { id: 6, text: 'Number 18' },
      { id: 7, text: 'Number 17 and more' },
      { id: 8, text: '</p><blockquote>Number 17</blockquote><p>Not so', author: 'Someone else' },
      { id: 9, text: 'Number 17', author: 'Sample reader two' },
    ];
    expect(find('Number 17', others)).to.equal(undefined);
  });

  it('takes no other emoji for a lost one', () => {
    expect(find('🎉', [{ id: 6, text: '👍' }])).to.equal(undefined);
  });

  it('accepts a heavier rewriting once the server is known to have it', () => {
    const comments = [{ id: 6, text: 'This is a **** good article about the matter' }];
    expect(find('This is a damn good article about the matter', comments, 'lastResort')).to.equal('6');
  });

  it('finds it where the theme puts words around the name', () => {
    expect(find('Mine', [{ id: 6, text: 'Mine', author: 'By Sample reader, today' }], 'sure')).to.equal('6');
  });

  it('accepts a lower id from a server whose ids do not count up', () => {
    expect(find('Mine', [{ id: 2, text: 'Mine' }], 'sure')).to.equal('2');
  });
});
