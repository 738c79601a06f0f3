// What the manual says of hosts and content policies. No request leaves the machine.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { command, folderWith } from '../cli/command.js';
import { openBlog } from '../fixtures/blog.js';
import { mention, row, skeet, startNetworks, status } from '../fixtures/networks.js';
import { html, renderDiscussion } from '../fixtures/shapes.js';
import { example } from '../support/docs.js';
import { useBrowser } from '../support/reader.js';

useBrowser();

const POLICY = /^script-src .*/m.exec(readFileSync('docs/security.md', 'utf8'))[0];
const under = (policy, body) => ({ body, headers: { 'content-security-policy': policy } });

it('asks each network at its default host', async (t) => {
  const api = await startNetworks(t, {
    statuses: [status(1, 1, { in_reply_to_id: '112233445566778899' })],
    skeets: [skeet('a', 2)],
    mentions: [mention(1, 3)],
  });
  const head = `<script>
      const [asked, realFetch] = [(window.asked = []), fetch];
      window.fetch = (address, init) => {
        const { origin, pathname, search } = new URL(address);
        asked.push(origin + pathname);
        return realFetch('${api.url}' + pathname + search, init);
      };
    </script>${example('docs/static-sites.md', 'html', '<script')}`;
  const list = example('docs/networks.md', 'html', 'webmention').replace(/ backend="isso"[^>]*/, '');
  const { reader } = await openBlog(t, { page: () => html(list, head) });
  await reader.until(() => document.querySelectorAll('.comment-content').length === 3);
  assert.deepEqual([...new Set(await reader.run(() => window.asked))].sort(), [
    'https://public.api.bsky.app/xrpc/app.bsky.feed.getPostThread',
    'https://social.example/api/v1/statuses/112233445566778899/context',
    'https://webmention.io/api/mentions.jf2',
  ]);
});

it('hides replies where a network is the list’s own backend', async (t) => {
  const api = await startNetworks(t, { statuses: [status(1, 1), status(2, 2)] });
  const list = api.mastodon('hide="1"').replaceAll('comment-source', 'comment-list');
  const { reader } = await openBlog(t, {
    page: () => html(list, example('docs/static-sites.md', 'html', '<script')),
  });
  await reader.page.waitForSelector('.comment-content');
  assert.deepEqual(
    [await reader.count('.comment-content'), await reader.text('.comment-content')],
    [1, 'Status 2'],
  );
});

it('posts with the classic script under the manual’s content policy', async (t) => {
  const head = '<script src="/js/auto.classic.js"></script>';
  const { reader } = await openBlog(t, { page: (all) => under(POLICY, html(renderDiscussion(all), head)) });
  assert.equal((await reader.post('Strictly')).id, '4');
});

it('has a rendered list’s look without scripts only if the policy allows its hash', async (t) => {
  const folder = folderWith(t, {
    'index.html': html('<comment-list src="comments.json"></comment-list>', ''),
    'comments.json': JSON.stringify([row(1, 1)]),
  });
  await command(folder, 'render', '.');
  const page = readFileSync(join(folder, 'index.html'), 'utf8');
  const hash = createHash('sha256')
    .update(/<style[^>]*>(.*?)<\/style>/s.exec(page)[1])
    .digest('base64');
  for (const [allowed, marker] of [
    ['', 'decimal'],
    [`'sha256-${hash}'`, 'none'],
  ]) {
    const { reader } = await openBlog(t, {
      page: () => under(POLICY.replace('style-src', `$& ${allowed}`), page),
    });
    assert.equal(await reader.page.$eval('li', (item) => getComputedStyle(item).listStyleType), marker);
  }
});
