import assert from 'node:assert/strict';
import { it } from 'node:test';
import { BUDGET, bytesFetched } from '../support/bytes.js';
import { useBrowser } from '../support/reader.js';
import { BLOCKS, flat, paged } from './site/index.js';
import { scene } from './site/scene.js';

useBrowser();

const journeys = {
  'a post': [{}],
  'a post in Russian, the largest translation': [{ locale: 'ru_RU' }],
  'the first comment in a block theme': [{ theme: BLOCKS, comments: [] }],
  'a post with a token in the form': [{ plugins: ['akismet-form'] }],
  'loading more and replying': [
    // A button in view fetches its code.
    { comments: flat(5), options: paged(), footer: '<style>.entry-content { height: 3000px }</style>' },
    (reader, post) => reader.loadMore().then(() => reader.reply(post.ids[0])),
  ],
};

for (const [name, [settings, before]] of Object.entries(journeys)) {
  it(`counts the bytes of ${name}`, async (t) => {
    const { reader, post } = await scene(t, settings);
    await reader.page.waitForNetworkIdle({ idleTime: 200 });
    const reading = bytesFetched(reader);
    await before?.(reader, post);
    assert.equal((await reader.post('A few bytes')).type, 'comment-posted');
    const posting = bytesFetched(reader);
    t.diagnostic(`${reading} bytes before the reader acts, ${posting} after posting`);
    if (settings.locale) return;
    assert.ok(
      reading <= (before ? BUDGET.paging : BUDGET.reading),
      `${reading} bytes before the reader acts`,
    );
    // The second limit is for a post in English, in a form as WordPress prints it, among other comments.
    if (name !== 'a post') return;
    assert.ok(posting <= BUDGET.posting, `${posting} bytes after posting`);
  });
}
