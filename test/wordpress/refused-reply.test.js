// With `instant`, the view follows the pending comment, which may be far from the form.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { BOX, useBrowser } from '../support/reader.js';
import { BLOCKS, CLASSIC, thread } from './site/index.js';
import { scene } from './site/scene.js';

useBrowser();

const BAR = 80;

for (const theme of [CLASSIC, BLOCKS]) {
  for (const [fault, { field, email }] of Object.entries({
    'its text': { field: BOX },
    'its email': { field: '#email', email: 'reader@example' },
  })) {
    it(`shows the message and the field when a reply under four others is refused for ${fault} (${theme})`, async (t) => {
      const { site, post, reader } = await scene(t, {
        theme,
        ourPlugin: true,
        attributes: { instant: true },
        comments: thread([null, 0, 0, 0, 0, null, null]),
        head: `<style>html { scroll-behavior: smooth } body::before { content: ''; position: fixed; z-index: 9; inset: 0 0 auto; height: ${BAR}px }</style>`,
      });
      await reader.page.setViewport({ width: 1200, height: 1000 });
      const refusal = { status: 409, body: '<!doctype html><div class="wp-die-message">Refused.</div>' };
      if (!email) site.intercept = ({ method }) => (method === 'POST' ? refusal : undefined);
      await reader.reply(post.ids[0]);
      await reader.post('A reply', { email });
      await reader.rest();
      for (const selector of [field, '[role=alert]']) {
        const { top, bottom } = await reader.page.$eval(selector, (node) =>
          node.getBoundingClientRect().toJSON(),
        );
        assert.ok(top >= BAR && bottom <= 1001, `${selector} is from ${top} to ${bottom}`);
      }
    });
  }
}
