import assert from 'node:assert/strict';
import { it } from 'node:test';
import { violations } from '../support/axe.js';
import { startDemo } from '../support/demo.js';
import { newReader, useBrowser } from '../support/reader.js';

useBrowser();

const openDemo = async (t, path = '/') => (await newReader(t)).visit((await startDemo(t)).url + path);

async function toggle(reader, ...names) {
  await reader.click('.panel summary');
  for (const name of names) await reader.click(`.panel [name=${name}], .panel [value=${name}]`);
}

it('works by keyboard alone, with one short announcement for each result', async (t) => {
  const reader = await openDemo(t);
  const { keyboard } = reader.page;
  const focusIs = (selector) => reader.until((wanted) => document.activeElement.matches(wanted), selector);
  const tabTo = async (selector) => {
    for (
      let presses = 0;
      !(await reader.run((wanted) => document.activeElement.matches(wanted), selector));
      presses++
    ) {
      assert.ok(presses < 80, `${selector} cannot be reached`);
      await keyboard.press('Tab');
    }
  };
  await reader.run(() => {
    window.heard = [];
    new MutationObserver((records) => {
      for (const { target, addedNodes } of records) {
        for (const node of addedNodes)
          if (node.textContent && (target.role === 'status' || node.role === 'alert'))
            window.heard.push(node.textContent);
      }
    }).observe(document.body, { childList: true, subtree: true });
  });

  await tabTo('[data-commentid="4"]');
  for (const [key, focus] of [
    ['Enter', 'textarea'],
    ['Escape', '[data-commentid="4"]'],
    ['Enter', 'textarea'],
  ])
    await keyboard.press(key).then(() => focusIs(focus));
  await keyboard.type('By keyboard');
  await tabTo('#author');
  await keyboard.type('Sample').then(() => keyboard.press('Tab'));
  await keyboard.type('no@dot\n');
  await focusIs('#email[aria-invalid=true][aria-describedby]');
  await keyboard.type('.example\n');
  await focusIs('#comment-13');
  await tabTo('load-more button');
  await keyboard.press('Enter');
  await reader.page.waitForSelector('#comment-7').then(() => focusIs('load-more [aria-disabled=false]'));
  await keyboard.press('Space');
  await focusIs('#comment-11');
  assert.deepEqual(await reader.run(() => window.heard), [
    'Please enter a valid email address.',
    'Your comment was posted.',
    '4 more comments loaded.',
    '2 more comments loaded.',
  ]);
});

it('announces a second post too, and keeps the tabs of a form that has moved back out of the way', async (t) => {
  const reader = await openDemo(t);
  const announced = () => reader.page.$eval('comment-list > [role=status]', (node) => node.textContent);
  await reader.post('A first one');
  const first = await announced();
  await reader.reply(4);
  await reader.post('A second one');
  assert.deepEqual([(await announced()).trim(), (await announced()) === first], [first, false]);
  assert.equal(await reader.count('[role=tablist][inert]'), 1);
  await reader.click('[role=tab][data-comment-action=preview]');
  await reader.page.waitForSelector('.comment-preview p');
});

it('gives a refusal one voice where it moves the keyboard’s focus, and describes the field for a return', async (t) => {
  const reader = await openDemo(t);
  const { keyboard } = reader.page;
  await reader.write('By keyboard', { email: 'no@dot' });
  await reader.page.focus('#submit');
  await reader.outcome(() => keyboard.press('Enter'));
  assert.equal(await reader.count('#email:focus[aria-invalid=true]:not([aria-describedby*=error])'), 1);
  await keyboard.press('Tab');
  const description = (field) => field.ariaDescribedByElements[0].textContent;
  assert.equal(await reader.page.$eval('#email', description), 'Please enter a valid email address.');
});

for (const path of ['/', '/rest.html', '/template.html']) {
  it(`${path} passes axe in light and dark, and reflows at 400% zoom`, async (t) => {
    const reader = await openDemo(t, path);
    await reader.page.setViewport({ width: 320, height: 256 });
    await reader.page.waitForSelector('.comment-toggle');
    await reader.loadAll();
    await reader.click('.depth-3 :is(.comment-reply-link, [data-reply])');
    await reader.post('Refused', { email: 'no@dot' });
    assert.equal(await reader.run(() => document.documentElement.scrollWidth), 320);
    await reader.until(() => !document.querySelector('.comment-flash'));
    for (const value of ['light', 'dark']) {
      await reader.page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }]);
      // A page hears of the change just before its next frame.
      await reader.run(() => new Promise(requestAnimationFrame));
      assert.deepEqual(await violations(reader), []);
    }
  });
}

it('marks a new comment without motion, and with an outline in forced colours', async (t) => {
  const reader = await openDemo(t);
  const session = await reader.page.createCDPSession();
  await session.send('Emulation.setEmulatedMedia', {
    features: [
      { name: 'prefers-reduced-motion', value: 'reduce' },
      { name: 'forced-colors', value: 'active' },
    ],
  });
  await reader.run(() => document.documentElement.style.setProperty('--comment-flash-duration', '60s'));
  await reader.post('Calmly');
  const look = (item) => (item.blur(), [item.getAnimations().length, getComputedStyle(item).outlineStyle]);
  assert.deepEqual(await reader.page.$eval('.comment-flash', look), [0, 'dotted']);
});

it('has a panel that switches options, shows their HTML and breaks the network', async (t) => {
  const reader = await openDemo(t);
  await reader.page.waitForSelector('.comments-sort');
  assert.match(await reader.text('.panel code'), /<comment-list id="discussion" [^>]*sortable/);
  await toggle(reader, 'sortable', 'failing');
  await reader.page.waitForSelector('.comments-sort', { hidden: true });
  assert.doesNotMatch(await reader.text('.panel code'), /sortable/);
  assert.equal((await reader.post('Through thick and thin')).type, 'comment-error');
  await reader.click('.panel [value=lossy]');
  assert.equal((await reader.resend()).type, 'comment-posted');
});
