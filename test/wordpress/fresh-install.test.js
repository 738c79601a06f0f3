// A newcomer's first comments on a WordPress with every default, with the plugin and, as a control, without.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { BOX, newReader, useBrowser } from '../support/reader.js';
import { approveComment, logIn, uploadPlugin } from './site/dashboard.js';
import { startWordPress } from './site/start.js';

useBrowser();

const FLOOD = /You are posting comments too quickly\. Slow down\./;
const [FIRST, SECOND, REPLY] = ['A first sample comment.', 'A second one, at once.', 'A sample reply.'];

/** Each comment's place, writer and words, with the note on moderation, and the heading that counts them. */
async function shownTo(reader) {
  const words = await reader.page.$$eval(
    '.wp-block-comments-title, .wp-block-comment-author-name, .wp-block-comment-content',
    (parts) => parts.map((part) => part.innerText.replace(/\s+/g, ' ').trim()),
  );
  return { outline: await reader.outline(), words };
}

/** Gives what was stored and shown after each step. */
async function journey(t, hasPlugin) {
  const { url, query, stop } = await startWordPress({ untouched: true });
  t.after(stop);
  const [owner, reader] = [await newReader(t), await newReader(t)];
  const steps = {};
  async function note(step) {
    await reader.rest();
    const stored =
      query(`SELECT comment_ID, comment_parent, comment_approved, comment_content, comment_author,
      comment_author_email, comment_author_url, comment_author_IP, comment_agent, comment_type, user_id
      FROM wp_comments WHERE comment_ID > 1 ORDER BY comment_ID`);
    steps[step] = { stored, ...(await shownTo(reader)), box: await reader.value() };
  }
  async function send() {
    if (!hasPlugin) return Promise.all([reader.page.waitForNavigation(), reader.click('#submit')]);
    await reader.run(() => (window.stayed = true));
    await reader.submit();
    assert.ok(await reader.run(() => window.stayed), 'the page was reloaded');
  }
  /** Stands for the clock: the flood check refuses a comment within 15 seconds of its writer's last. */
  function setAgeOfLastComment(seconds) {
    query(`SET @shift = (SELECT TIMESTAMPDIFF(SECOND, MAX(comment_date_gmt), UTC_TIMESTAMP()) - ${seconds} FROM wp_comments);
      UPDATE wp_comments SET comment_date_gmt = comment_date_gmt + INTERVAL @shift SECOND,
        comment_date = comment_date + INTERVAL @shift SECOND`);
  }

  await logIn(owner, url);
  if (hasPlugin) await uploadPlugin(owner, url);

  await reader.visit(url);
  await Promise.all([reader.page.waitForNavigation(), reader.click('main a::-p-text(Hello world!)')]);
  await reader.write(FIRST);
  await send();
  await note('held');
  await reader.visit();
  await note('reloaded');

  await reader.write(SECOND);
  setAgeOfLastComment(0);
  await send();
  assert.match(await reader.text(hasPlugin ? '.comment-notice[role=alert]' : 'body'), FLOOD);
  if (!hasPlugin) {
    await reader.page.goBack();
    // The browser fills the form in again after the page has loaded.
    await reader.until((box) => document.querySelector(box).value, BOX);
  }
  await note('refused');

  await approveComment(owner, url, 2);
  // A post renews no comment that the page has already, so only a reload takes the note on moderation away.
  await (await reader.visit()).write(SECOND);
  await note('approved');
  setAgeOfLastComment(60);
  await send();
  await note('known');

  setAgeOfLastComment(60);
  await reader.reply(1);
  await reader.write(REPLY);
  await send();
  await note('replied');
  await reader.visit();
  await note('reloaded again');

  assert.deepEqual(
    [...owner.requests, ...reader.requests].filter(
      (request) => / https?:/.test(request) && !request.includes(` ${url}/`),
    ),
    [],
  );
  return steps;
}

it('stores and shows on an untouched install what WordPress does without the plugin', async (t) => {
  const control = await journey(t, false);
  const states = ({ stored }) => stored.map((row) => row.slice(0, 4).join(' '));
  assert.deepEqual(states(control.refused), [`2 0 0 ${FIRST}`]);
  assert.match(control.reloaded.words.join(), /awaiting moderation.*A first sample comment/);
  assert.equal(control.refused.box, SECOND);
  assert.deepEqual(states(control.replied), [`2 0 1 ${FIRST}`, `3 0 1 ${SECOND}`, `4 1 1 ${REPLY}`]);
  assert.match(control.replied.outline.join('\n'), /^comment-4 in comment-1 /m);

  assert.deepEqual(await journey(t, true), control);
});
