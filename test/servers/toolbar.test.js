// The toolbar in Markdown, and Waline's preview beside what the real server publishes.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { violations } from '../support/axe.js';
import { useBrowser } from '../support/reader.js';
import { openStatic } from '../support/static-page.js';
import { format, LINK_AND_LIST, offered, preview, PREVIEW_TAB } from '../support/toolbar.js';
import { shapeOf, writeLinkAndList } from '../support/toolbar.js';
import { openIsso, openWaline, scene } from './apis.js';

useBrowser();
const waline = await openWaline();

const TEXTS = [
  '**Bold**, *italic*, `a < b` and ~~gone~~ -- "quoted" :smile: H~2~O x^2^\nexample.com\n\n> A quote\n\n1. One\n2. Two',
  'A List<String> and <span style="position:fixed">this</span> <iframe src="about:blank"></iframe><input> [x](javascript:go)',
  '```\nif (a < b)\n  go();\n```\n\n| a | b |\n|---|---|\n| 1 | 2 |\n\n<li>Stray',
];

it('previews what Waline publishes, with a parser that loads only then', async (t) => {
  const { reader } = await scene(t, waline, [{}], { form: 'toolbar preview' });
  await reader.page.setViewport({ width: 320, height: 700 });
  await reader.page.waitForSelector(PREVIEW_TAB);
  await writeLinkAndList(reader);
  assert.equal(await reader.value(), 'See [this](https://a.example/)\n\n- one\n- two\n\nEnd');
  assert.equal(await reader.page.$eval('.comment-tools', (row) => row.offsetHeight), 36);
  assert.ok(!reader.requests.some((request) => request.includes('/markdown-')));
  await preview(reader);
  // The manual's page has no landmarks.
  assert.deepEqual(
    (await violations(reader)).filter((line) => !/^(region|landmark)/.test(line)),
    [],
  );
  assert.equal(await shapeOf(reader, '.comment-preview > *'), LINK_AND_LIST);
  assert.equal(
    await shapeOf(reader, `#comment-${(await reader.submit()).id} .comment-content`),
    LINK_AND_LIST,
  );

  for (const text of TEXTS) {
    await reader.write(text);
    await preview(reader);
    const previewed = await shapeOf(reader, '.comment-preview > *');
    assert.equal(await reader.count('.comment-preview [style]'), 0);
    assert.equal(await shapeOf(reader, `#comment-${(await reader.submit()).id} .comment-content`), previewed);
  }
});

it('sanitizes Waline’s preview as strictly where it has a button', async (t) => {
  const { reader } = await scene(t, waline, [], { form: 'preview' });
  await reader.write(TEXTS[1]);
  await reader.outcome(() => reader.click('.comment-preview-button'));
  assert.equal(await reader.text('.comment-preview span'), 'this');
  assert.equal(await reader.count('.comment-preview :is([style],iframe,input), .comment-tools'), 0);
});

it('adds nothing on an unknown server, unless the site names the syntax', async (t) => {
  const form =
    '<form method="post"><label>Comment <textarea name="comment"></textarea></label><button>Post</button></form>';
  const reader = await openStatic(t, `<comment-form toolbar>${form}</comment-form>`);
  assert.equal(await reader.count('.comment-tools'), 0);
  await reader.run(() =>
    document.querySelector('comment-form').setAttribute('toolbar', 'markdown bold list blink'),
  );
  await reader.click(format('bold'));
  assert.deepEqual([await offered(reader), await reader.value()], ['bold list', '****']);
  assert.equal(await reader.page.$eval('label', ({ control }) => control.name), 'comment');
  assert.match(reader.logged.join(), /no “blink”/);
});

it('publishes bold words that end in a space as bold', async (t) => {
  const { reader } = await scene(t, waline, [], { form: 'toolbar' });
  await reader.write('So ');
  await reader.click(format('bold'));
  await reader.page.keyboard.type('very good ');
  const { id } = await reader.submit();
  assert.equal(await reader.text(`#comment-${id} strong`), 'very good');
});

it(
  'writes Markdown that Isso keeps',
  { skip: !process.env.ISSO_URL && 'The stand-in renders no Markdown.' },
  async (t) => {
    const { reader } = await scene(t, await openIsso({}, t), [], { form: 'toolbar preview' });
    await reader.page.waitForSelector(PREVIEW_TAB);
    await writeLinkAndList(reader);
    await preview(reader);
    assert.equal(await shapeOf(reader, '.comment-preview > *'), LINK_AND_LIST);
    assert.equal(
      await shapeOf(reader, `#comment-${(await reader.submit()).id} .comment-content`),
      LINK_AND_LIST,
    );
  },
);
