// Replies beyond the deepest level, on servers with an API.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { answer, repliesOf } from '../support/deep-replies.js';
import { useBrowser } from '../support/reader.js';
import { openIsso, openWaline, scene } from './apis.js';

useBrowser();
const [waline, isso] = [await openWaline(), await openIsso()];
const comments = [
  { author: 'Ann' },
  { author: 'Bob', parent: 0 },
  { author: 'Cy', parent: 0 },
  { author: 'Di' },
];

for (const [server, depth, expected] of [
  [waline, 2, ['1 Ann', '2 Bob', '2 Gus > Bob', '2 Hal > Gus', '2 Cy', '1 Di']],
  [waline, 1, ['1 Ann', '1 Bob > Ann', '1 Gus > Bob', '1 Hal > Gus', '1 Cy > Ann', '1 Di']],
  // Isso itself makes each of them a reply to the thread's first comment.
  [isso, 2, ['1 Ann', '2 Bob', '2 Cy', '2 Gus', '2 Hal', '1 Di']],
  [isso, 1, ['1 Ann', '1 Bob > Ann', '1 Cy > Ann', '1 Gus > Ann', '1 Hal > Ann', '1 Di']],
]) {
  it(`shows the reader's deep replies as a reload does: ${server.name}, max-depth ${depth}`, async (t) => {
    const { post, api, reader, open } = await scene(t, server, comments, {
      list: `max-depth="${depth}"`,
      form: 'instant',
    });
    const sent = [];
    api.intercept = ({ method, body }) => void (method === 'POST' && sent.push(JSON.parse(body)));
    const id = await answer(reader, post.ids[1], 'Gus');
    await answer(reader, id, 'Hal');
    if (server === waline) assert.deepEqual([sent.at(-1).pid, sent.at(-1).rid], [`${id}`, `${post.ids[0]}`]);
    assert.deepEqual(await repliesOf(reader), expected);
    await (await open(reader)).rest();
    assert.deepEqual(await repliesOf(reader), expected);
  });
}
