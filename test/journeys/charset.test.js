import assert from 'node:assert/strict';
import { it } from 'node:test';
import { html, renderDiscussion, respond } from '../fixtures/shapes.js';
import { newReader, useBrowser } from '../support/reader.js';
import { serve } from '../support/server.js';

useBrowser();

const texts = {
  'windows-1252': ['Grüße € 世', '\x47r\xfc\xdfe \x80 &#19990;'],
  shift_jis: ['日本語 😀', '\x93\xfa\x96\x7b\x8c\xea &#128512;'],
};

for (const [charset, [text, bytes]] of Object.entries(texts)) {
  for (const enctype of ['application/x-www-form-urlencoded', 'multipart/form-data']) {
    it(`posts and reads ${charset} as ${enctype}`, async (t) => {
      const bodies = [];
      const site = await serve(({ method, body }) => {
        if (method === 'POST') {
          bodies.push(
            enctype.includes('url') ? unescape(String(body).replaceAll('+', ' ')) : body.toString('latin1'),
          );
          return { status: 303, headers: { location: '/' } };
        }
        const page = html(
          renderDiscussion(
            bodies.map(() => ({ id: 1, text: bytes })),
            { box: respond({ attributes: `enctype="${enctype}"` }) },
          ),
        );
        return {
          body: Buffer.from(page, 'latin1'),
          headers: { 'content-type': `text/html; charset=${charset}` },
        };
      });
      t.after(site.close);
      const reader = await (await newReader(t)).visit(site.url);
      await reader.post(text);
      assert.ok(bodies[0].includes(bytes), bodies[0]);
      assert.equal(await reader.text('#comment-1 .comment-content'), text);
    });
  }
}
