// Small plugins that each fail the widget in the way that a real one did.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { BOX, Reader, useBrowser } from '../support/reader.js';
import { DROP } from '../support/server.js';
import { answerPicture, answerQuestion } from './site/challenges.js';
import { isPost, once } from './site/faults.js';
import { flat, paged } from './site/index.js';
import { scene as anyScene } from './site/scene.js';
import { elements, visitStaticOn } from './site/static-page.js';

useBrowser();

const JQUERY = '<script src="/wp-includes/js/jquery/jquery.js"></script>';
const assertPosted = (outcome) => assert.deepEqual([outcome.type, outcome.held], ['comment-posted', false]);

for (const ourPlugin of [false, true]) {
  const scene = (t, settings) => anyScene(t, { ourPlugin, ...settings });

  describe(ourPlugin ? 'with the plugin' : 'with the script tag', () => {
    it('shows a comment whose text became a player, in a sandbox', async (t) => {
      const { reader } = await scene(t, { plugins: ['video'] });
      const outcome = await reader.post('https://video.example/abc');
      assertPosted(outcome);
      const rights = await reader.page.$eval(`#comment-${outcome.id} iframe`, ({ sandbox }) => sandbox.value);
      assert.match(rights, /allow-scripts/);
      assert.doesNotMatch(rights, /navigation|forms/);
    });

    it('reads an item whose text holds its name, inside a second id', async (t) => {
      const item =
        '<li id="comment-item-{id}" class="comment depth-1"><article id="comment-{id}"><div class="comment-content"><b>{author}</b> today <p>{text}</p></div></article>';
      const { post, reader } = await scene(t, { plugins: ['odd-items'], item, comments: flat(1) });
      const { type, id } = await reader.post('Among other words');
      assert.deepEqual([type, id], ['comment-posted', String((await post.stored()).at(-1).id)]);
    });

    it('finds the comment of a guest who has logged in from another tab', async (t) => {
      const { site, reader } = await scene(t);
      await reader.write('Begun as a guest');
      await site.logIn(await Reader.open(reader.page.browserContext()));
      await reader.page.bringToFront();
      assertPosted(await reader.submit());
    });

    it('takes no list of likes for the discussion', async (t) => {
      const { reader } = await scene(t, { plugins: ['likes-apart'], comments: [{ text: '', type: 'like' }] });
      const outcome = await reader.post('The first with words');
      assertPosted(outcome);
      assert.equal(await reader.count(`.comment-list > #comment-${outcome.id}`), 1);
    });

    for (const count of [0, 2]) {
      it(`lets the browser show a list that cannot be read (${count} comments)`, async (t) => {
        const { reader } = await scene(t, {
          plugins: ['odd-items'],
          item: '<li><p>{text}</p>',
          comments: flat(count),
        });
        await reader.write('Shown by the browser');
        await Promise.all([reader.page.waitForNavigation(), reader.click('#submit')]);
        assert.match(await reader.text('.comment-list'), /Shown by the browser/);
        assert.equal(reader.posts.length, 1);
      });
    }

    for (const [plugin, answer] of Object.entries({ picture: answerPicture, question: answerQuestion })) {
      it(`renews a ${plugin} after loading, posting and a wrong answer`, async (t) => {
        const { reader } = await scene(t, { plugins: [plugin], comments: flat(7), options: paged('oldest') });
        await reader.loadMore();
        for (const text of ['First', 'Second']) {
          await answer(reader);
          assertPosted(await reader.post(text));
        }
        await answer(reader, 1);
        await reader.post('Third');
        assert.match(await reader.alert(), /^That is not the \w+\.$/);
        await answer(reader);
        assertPosted(await reader.submit());
      });

      it(`leaves an answered ${plugin} alone while loading and polling`, async (t) => {
        const head = ourPlugin ? '' : '<script type="module" src="/js/auto.js" data-live="1"></script>';
        const { reader } = await scene(t, {
          plugins: [plugin],
          comments: flat(5),
          options: paged(),
          head,
          attributes: { live: 1 },
        });
        await answer(reader);
        await reader.loadMore();
        await reader.until(() => performance.getEntriesByType('resource').length && performance.now() > 2500);
        assertPosted(await reader.post('Answered early'));
      });
    }

    async function loseThenAnswer({ site, reader }) {
      once(site, isPost, () => DROP);
      await answerQuestion(reader);
      assert.equal((await reader.post('Lost on its way')).type, 'comment-error');
      await reader.rest();
      await answerQuestion(reader);
      return reader.resend();
    }

    it('leaves a question alone while it looks for a lost comment on a page without any', async (t) => {
      assertPosted(await loseThenAnswer(await scene(t, { plugins: ['question'], comments: [] })));
    });

    it('gets a lost comment through where looking for it replaces the question', async (t) => {
      const stage = await scene(t, { plugins: ['question'], fields: { post_password: 'secret' } });
      const { reader, post } = stage;
      await reader.fill('[name=post_password]', 'secret');
      await Promise.all([reader.page.waitForNavigation(), reader.page.keyboard.press('Enter')]);
      await reader.visit(post.url);
      assert.equal((await loseThenAnswer(stage)).code, 'refused');
      await answerQuestion(reader);
      assertPosted(await reader.submit());
      assert.equal((await post.stored()).length, 4);
    });

    it('resets a rating, keeps the name, and follows the counts and notes around the list', async (t) => {
      const { post, reader } = await scene(t, { plugins: ['reviews'], comments: [] });
      await reader.click('.star');
      await reader.post('Five stars');
      const shown = [
        await reader.count('.star.active'),
        await reader.value('#author'),
        await reader.text('#reply-title'),
      ];
      assert.deepEqual(shown, [0, 'Sample reader', 'Add a review Cancel reply']);
      await reader.post('No stars');
      assert.deepEqual(
        (await post.stored()).map(({ meta }) => meta),
        ['5', ''],
      );
      assert.equal(await reader.text('.tab'), 'Reviews (2)');
    });
  });
}

const scene = anyScene;

describe('a captcha', () => {
  const V3 = `<input type="hidden" name="g-recaptcha-response"><script src="/recaptcha/api.js?render=key"></script>
    <script>grecaptcha.ready(() => grecaptcha.execute('key', { action: 'comment' }).then((token) => document.querySelector('[name=g-recaptcha-response]').value = token))</script>`;
  const kinds = {
    Turnstile: {
      markup: '<div class="cf-turnstile" data-sitekey="key"></div><script src="/turnstile/api.js"></script>',
    },
    hCaptcha: {
      markup: '<div class="h-captcha" data-sitekey="key"></div><script src="/hcaptcha/api.js"></script>',
      needsTick: true,
    },
    'reCAPTCHA v2': {
      markup: '<div class="g-recaptcha" data-sitekey="key"></div><script src="/recaptcha/api.js"></script>',
      needsTick: true,
    },
    'invisible reCAPTCHA': {
      markup:
        '<div class="g-recaptcha" data-sitekey="key" data-size="invisible"></div><script src="/recaptcha/api.js"></script>',
    },
    'reCAPTCHA v3': { markup: V3 },
  };

  for (const [name, { markup, needsTick }] of Object.entries(kinds)) {
    it(`gets a new token for a second comment and a corrected one: ${name}`, async (t) => {
      const { site, post, reader } = await scene(t);
      Object.assign(site.settings, { plugins: ['vendor-captcha'], captcha: markup });
      site.intercept = ({ url }) => {
        const vendor = /^\/(\w+)\/api\.js/.exec(url.pathname)?.[1];
        return (
          vendor && {
            body: readFileSync(`test/fixtures/captchas/${vendor}.js`),
            headers: { 'content-type': 'text/javascript' },
          }
        );
      };
      await reader.visit();
      const attempt = async (text, who) => {
        await reader.write(text, who);
        if (needsTick) {
          await reader.until(() =>
            document.querySelector('form iframe')?.contentDocument.querySelector('input:enabled'),
          );
          await reader.click('form iframe');
          await reader.until(() => document.querySelector('[name$=captcha-response]').value);
        }
        return reader.submit();
      };
      assertPosted(await attempt('First'));
      await reader.reply(post.ids[0]);
      await attempt('Second', { email: 'no@dot' });
      assert.match(await reader.alert(), /valid email/);
      assertPosted(await attempt('Second'));
    });
  }

  it('of an unknown vendor is left to the browser', async (t) => {
    const captcha =
      '<input type="hidden" name="other-captcha"><script>document.currentScript.previousSibling.value = "stand-in." + Math.random()</script>';
    const { post, reader } = await scene(t, { plugins: ['vendor-captcha'], captcha, comments: [] });
    for (const text of ['First', 'Second']) {
      await reader.write(text);
      await Promise.all([reader.page.waitForNavigation(), reader.click('#submit')]);
    }
    assert.equal((await post.stored()).length, 2);
  });
});

for (const keepsFrames of [true, false]) {
  it(`drafts, moves and empties a rich-text editor${keepsFrames ? '' : ' where a move reloads frames'}`, async (t) => {
    const head = `<script type="module" src="/js/auto.js"></script>${keepsFrames ? '' : '<script>delete Element.prototype.moveBefore</script>'}`;
    const { post, reader } = await scene(t, { plugins: ['editor'], user: 'member', head });
    const holds = (text) =>
      reader.until(
        (wanted) =>
          window.tinymce?.get('comment')?.initialized &&
          window.tinymce.get('comment').getBody().textContent === wanted,
        text,
      );
    await holds('');
    await reader.click('#comment_ifr');
    await reader.page.keyboard.type('Rich');
    await reader.until(() => JSON.stringify(localStorage).includes('Rich'));
    await reader.visit();
    await holds('Rich');
    await reader.reply(post.ids[0]);
    await holds('Rich');
    assertPosted(await reader.submit());
    await holds('');
  });
}

describe('other scripts', () => {
  const senders = {
    'vetoes and then submits': (event) => (
      event.preventDefault(),
      setTimeout(() => HTMLFormElement.prototype.submit.call(event.target))
    ),
    'sends the form itself': async (event) => {
      event.preventDefault();
      await fetch(event.target.action, {
        method: 'POST',
        body: new URLSearchParams(new FormData(event.target)),
      });
      location.reload();
    },
  };
  it('leave no draft behind after a refusal on a page of its own, and a correction', async (t) => {
    const footer = `<script>commentform.addEventListener('submit', ${Object.values(senders)[0]})</script>`;
    const { post, reader } = await scene(t, { footer });
    const send = async (text, email) => {
      await reader.write(text, { email });
      await reader.until((typed) => JSON.stringify(localStorage).includes(typed), text);
      await Promise.all([reader.page.waitForNavigation(), reader.click('#submit')]);
    };
    await send('Refused', 'reader@nowhere');
    await (await reader.visit(post.url)).click('[data-comment-action=restore]');
    await send('Corrected');
    await reader.until(() => !JSON.stringify(localStorage).includes('Corrected'));
    assert.equal(await reader.value(), '');
  });

  for (const [name, listener] of Object.entries(senders)) {
    it(`leave no draft behind where one ${name}`, async (t) => {
      const { reader } = await scene(t, {
        footer: `<script>commentform.addEventListener('submit', ${listener})</script>`,
      });
      await reader.write('Sent by another');
      await reader.until(() => JSON.stringify(localStorage).includes('Sent by'));
      await Promise.all([reader.page.waitForNavigation(), reader.click('#submit')]);
      await reader.until(() => !JSON.stringify(localStorage).includes('Sent by'));
      assert.equal(await reader.value(), '');
    });
  }

  it('hear of new comments through the signals that they wait for', async (t) => {
    const footer = `${JQUERY}<script>heard = []; jQuery(document).ajaxComplete((event, xhr, { url }) => heard.push(xhr.status));
      document.addEventListener('wpacAfterUpdateComments', ({ detail }) => heard.push(detail.commentUrl.split('#')[1]))</script>`;
    const { reader } = await scene(t, { footer });
    const { id } = await reader.post('Heard');
    assert.deepEqual(await reader.run(() => window.heard), [`comment-${id}`, 200]);
  });

  it('may disable the button for each attempt', async (t) => {
    const { reader } = await scene(t, {
      footer: '<script>commentform.onsubmit = () => { submit.disabled = true }</script>',
    });
    await reader.post('Corrected', { email: 'no@dot' });
    assertPosted(await reader.post('Corrected'));
  });

  it('do not take a tap on Reply away', async (t) => {
    const { post, reader } = await scene(t);
    await reader.page.setViewport({ width: 400, height: 700, hasTouch: true });
    await reader.page.tap(`[data-commentid="${post.ids[0]}"]`);
    await reader.page.waitForSelector('.comment-list #respond');
    await reader.post('Tapped');
    assert.deepEqual(
      [await reader.count('.comment-list #respond'), (await post.stored()).at(-1).parent],
      [0, post.ids[0]],
    );
  });

  it('scroll to the form’s new place, though our code comes late', async (t) => {
    const footer = `<script>document.addEventListener('click', ({ target }) => {
      const top = target.hash && document.querySelector(target.hash).getBoundingClientRect().top + scrollY;
      if (top) setTimeout(() => { scrollTo({ top, behavior: 'instant' }); window.scrolled = true }, 400);
    })</script>`;
    const { site, post, reader } = await scene(t, { footer, comments: flat(20) });
    site.intercept = ({ url }, pass) =>
      url.pathname.includes('/chunks/post')
        ? new Promise((late) => setTimeout(late, 200)).then(pass)
        : undefined;
    await reader.reply(post.ids[0]);
    await reader.until(() => window.scrolled);
    assert.equal(await (await reader.page.$(BOX)).isIntersectingViewport(), true);
  });
});

it('shows a member’s draft to them, and not to the next guest', async (t) => {
  const { site, post, reader } = await scene(t, { user: 'member' });
  await reader.write('A member’s words');
  await reader.until(() => JSON.stringify(localStorage).includes('member’s'));
  const context = reader.page.browserContext();
  await context.deleteCookie(...(await context.cookies()));
  await (await reader.visit()).reply(post.ids[0]);
  assert.equal(await reader.value(), '');
  await site.logIn(reader);
  await (
    await reader.visit(post.url)
  ).until(() => document.querySelector('#comment').value === 'A member’s words');
});

it('claims no failure where a redirect names another origin', async (t) => {
  const { site, reader } = await scene(t, { options: { comment_moderation: '1' } });
  once(site, isPost, (pass) =>
    pass().then(() => ({ status: 302, headers: { location: site.url.replace('127.0.0.1', 'localhost') } })),
  );
  await reader.post('Held behind a proxy');
  assert.match(await reader.alert(), /may have arrived/);
  assert.doesNotMatch(await reader.alert(), /failed|send it again/);
});

it('tries once as a guest after a stale nonce, unless the form is a member’s', async (t) => {
  const { site, post, reader } = await scene(t, { guestRest: true });
  const where = `="/wp-json/wp/v2/comments" post="${post.id}"`;
  await visitStaticOn(site, reader, elements(`src${where}`, `action${where} wp-nonce="stale"`));
  assertPosted(await reader.post('As a guest'));
  await visitStaticOn(
    site,
    reader,
    elements(`src${where}`, `action${where} wp-nonce="stale" logged-in-as="member"`),
  );
  await reader.post('As a member');
  assert.match(await reader.alert(), /Cookie/);
});
