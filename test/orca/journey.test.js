// The demo with a real screen reader. Orca's debug file has a line for all that it says.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import puppeteer from 'puppeteer-core';
import { button } from '../support/actions.js';
import { chromiumOptions, onPath } from '../support/browser.js';
import { startDemo } from '../support/demo.js';
import { give, INPUT, png } from '../support/pictures.js';
import { BOX, Reader } from '../support/reader.js';
import { format, PREVIEW_TAB } from '../support/toolbar.js';

const QUIET_MS = 2000;

async function startOrca(t) {
  const home = mkdtempSync(join(tmpdir(), 'orca-'));
  const log = join(home, 'orca.log');
  // Orca buffers that file unless it is told otherwise.
  mkdirSync(join(home, 'orca'));
  writeFileSync(
    join(home, 'orca/orca-customizations.py'),
    'import orca.debug\norca.debug.debugFile.reconfigure(line_buffering=True)\n',
  );
  const orca = spawn('orca', ['--replace', `--debug-file=${log}`], {
    env: { ...process.env, XDG_DATA_HOME: home },
    stdio: 'ignore',
  });
  t.after(() => (orca.kill('SIGKILL'), rmSync(home, { recursive: true })));
  const lines = () =>
    existsSync(log)
      ? [...readFileSync(log, 'utf8').matchAll(/SPEECH OUTPUT: '(.*?)' ?(?:voice=\w+)? ?\{/g)].map(
          ([, text]) => text,
        )
      : [];

  /** All that Orca says from the start of `action` until it has been quiet for a while. */
  return async (action) => {
    const before = lines().length;
    await action();
    for (let count = -1; count !== lines().length; await sleep(QUIET_MS)) count = lines().length;
    return lines().slice(before).join(' | ');
  };
}

it('Orca speaks each result once, and never reads the list', async (t) => {
  const hear = await startOrca(t);
  const { url } = await startDemo(t);
  await hear(() => sleep(3000));
  const { args } = await chromiumOptions();
  const browser = await puppeteer.launch({
    executablePath: onPath('chromium', 'google-chrome'),
    headless: false,
    defaultViewport: null,
    args: [...args, '--force-renderer-accessibility', '--window-size=1100,900'],
    env: { ...process.env, ACCESSIBILITY_ENABLED: '1' },
  });
  t.after(() => browser.close());
  const reader = await Reader.open(browser);
  await reader.page.evaluateOnNewDocument(() =>
    sessionStorage.setItem(
      'demo-options',
      'live=5 editable= likes= prompt= toolbar=html,bold,italic,link,quote,code,list preview= pictures= deep-replies= network=good language=en',
    ),
  );
  await reader.visit(url);
  // Orca first describes the page, after a pause of its own.
  await hear(() => sleep(10_000));

  async function step(name, selector, expected, action = () => reader.page.keyboard.press('Enter')) {
    if (selector) await hear(() => reader.page.waitForSelector(selector).then((element) => element.focus()));
    const said = await hear(action);
    t.diagnostic(`${name}: ${said}`);
    await t.test(name, async () => {
      assert.equal(said.split(expected).length - 1, 1, said);
      assert.ok(!said.includes('Write page tab'), said);
      // The first comment lies above everything that happens here.
      assert.ok(!said.includes((await reader.text('#comment-1 .comment-content')).slice(0, 25)), said);
    });
  }
  const write = (text, who) => hear(() => reader.write(text, who));

  await step('a reply', '[data-commentid="4"]', 'entry');
  await write('A sample reply', { email: 'reader@nowhere' });
  await step('a refusal', '#submit', 'Please enter a valid email address');
  await write('A sample reply');
  await step('a post', '#submit', 'Your comment was posted');
  await write('See https://example.com/a and https://example.com/b');
  await step('a held post', '#submit', 'awaiting review');
  await step('load more', 'load-more button', 'more comments loaded');
  await step('a like', button('like', 4), 'pressed');
  await step('the editor', button('edit', 13), 'Your comment entry');
  await hear(() => reader.fill('#comment-13 textarea', 'A better sample reply'));
  await step('an edit', button('save', 13), 'Your comment was saved');
  await step('a live update', undefined, 'new comment', async () => {
    const offered = () => document.querySelector('.comments-live')?.textContent;
    const before = await reader.run(offered);
    const body = new URLSearchParams({
      author_name: 'Another sample reader',
      author_email: 'a@example.com',
      content: 'Live',
      parent: 4,
    });
    await fetch(`${url}/wp-json/wp/v2/comments`, { method: 'POST', body });
    for (let tries = 0; tries < 60 && (await reader.run(offered)) === before; tries++) await sleep(1000);
  });

  const focus = (selector) => () => reader.page.focus(selector);
  // Orca may say nothing when the field that it was in has moved. It must not follow the form's tabs.
  async function cancel(name, selector) {
    const said = await hear(() => reader.page.keyboard.press('Escape'));
    t.diagnostic(`${name}: ${said}`);
    await t.test(name, async () =>
      assert.deepEqual([await reader.count(`${selector}:focus`), said.includes('page tab')], [1, false]),
    );
  }
  await step('another reply', '[data-commentid="1"]', 'entry');
  await cancel('a cancelled reply', '[data-commentid="1"]');
  await step('the prompt', '.comments-prompt', 'entry');
  await cancel('the prompt, cancelled', '.comments-prompt');
  await step('the prompt again', undefined, 'entry');
  await write('A sample with a picture');
  await step('the toolbar', undefined, 'Bold', focus(format('bold')));
  await step('its next button', undefined, 'Italic', () => reader.page.keyboard.press('ArrowRight'));
  await step('a preview', undefined, 'This is a preview', focus(PREVIEW_TAB));
  await step('the picture button', BOX, 'Add picture', focus(INPUT));
  await step('a picture', undefined, 'was added', () => give(reader, [png()]));
  const text = { name: 'notes.txt', type: 'text/plain', bytes: Buffer.from('Notes') };
  await step('no picture', undefined, 'is not a picture', () => give(reader, [text]));
  await step('a post with a picture', '#submit', 'Your comment was posted');
  await hear(async () => {
    for (const depth of [3, 4]) {
      await reader.click(`.depth-${depth} .comment-reply-link`);
      await reader.post(`Below level ${depth}`);
    }
  });
  await step('a deep Reply link', '.depth-5 .comment-reply-link', 'entry');
  await write('A deep sample');
  await step('a deep reply', '#submit', 'Your comment was posted');
  await step('whom it answers', undefined, 'In reply to', focus('.comment-reply-to a'));
});
