// Random sessions with a fault in every post. FAULTED_POSTS sets how many, and FAULT_SEED where to start.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { button } from '../support/actions.js';
import { seeded } from '../support/random.js';
import { useBrowser } from '../support/reader.js';
import { DROP, gate } from '../support/server.js';
import { BAD_GATEWAY, brokenAnswers, isLook, isPage, isPost, once } from './site/faults.js';
import { BLOCKS, CLASSIC, paged, thread } from './site/index.js';
import { answerQuestion } from './site/challenges.js';
import { scene } from './site/scene.js';

useBrowser();

const POSTS_PER_RUN = 10;
const runs = Math.ceil(Number(process.env.FAULTED_POSTS ?? 40) / POSTS_PER_RUN);
const firstSeed = Number(process.env.FAULT_SEED ?? 0);
const broken = Object.values(brokenAnswers).map(([answer]) => answer);

const UNKNOWN = [
  '<!doctype html><h1>Noted</h1><p>Something has happened.</p>',
  { status: 500, body: '<!doctype html><div>Something is amiss.</div>' },
  { headers: { 'content-type': 'application/json' }, body: '{"what":"ever"}' },
];

/** Clicks Submit. Where the browser sends the form, the reader goes back to the post and takes a text that is offered. */
async function press({ site, post, reader }) {
  const seen = await reader.run(() => (window.seen = window.events.length));
  await reader.click('#submit');
  await reader.until(
    () =>
      window.seen === undefined ||
      (!document.querySelector('form[aria-busy]') &&
        window.events.slice(window.seen).some(({ type }) => /posted|received|error/.test(type))),
  );
  if (await reader.run(() => window.seen !== undefined))
    return reader.run(
      (from) => window.events.slice(from).findLast(({ type }) => /posted|received|error/.test(type)),
      seen,
    );
  site.intercept = undefined;
  await (await reader.visit(post.url)).rest();
  if (await reader.count(button('restore'))) await reader.click(button('restore'));
  return { type: (await reader.value()) ? 'comment-error' : 'comment-posted' };
}

/** Each sets a fault up and presses Submit. Those marked `racing` leave the widget nothing to see, so they need WordPress's duplicate check. */
function faultsFor(stage, pick, writes) {
  const { site, post, reader } = stage;
  const submitWith = (handle) => (once(site, isPost, handle), press(stage));
  const reloadWith = async (handle) => {
    const reached = gate();
    once(site, isPost, (pass) => handle(pass).then(reached.open).then(gate));
    // A resend may find the comment and never post.
    await Promise.race([reached, reader.submit().catch(() => {})]);
    await reader.visit();
  };
  return {
    before: () => submitWith(() => pick(broken)),
    'reload before': () => reloadWith(async () => {}),
    'others during': () =>
      submitWith((pass) =>
        Promise.all([pass(), post.add({ text: 'Meanwhile' })]).then(([answer]) => pick([answer, DROP])),
      ),
    'racing: cut during': () => submitWith((pass) => (writes.push(pass()), DROP)),
    after: () => submitWith((pass) => pass().then(() => pick(broken))),
    'reload after': () => reloadWith((pass) => pass()),
    'unknown words before': () => submitWith(() => pick(UNKNOWN)),
    'unknown words after': () => submitWith((pass) => pass().then(() => pick(UNKNOWN))),
    'page fails after': () => (once(site, isPage, () => pick([BAD_GATEWAY, DROP])), press(stage)),
    'stale page after': () =>
      post.unpaged().then(
        (stale) => (
          once(
            site,
            (request) => isPage(request) && !isLook(request),
            () => stale,
          ),
          press(stage)
        ),
      ),
    'racing: look fails after': () => (
      once(site, isLook, () => DROP),
      submitWith((pass) => pass().then(() => DROP))
    ),
  };
}

for (let seed = firstSeed; seed < firstSeed + runs; seed++) {
  it(`loses nothing and posts nothing twice, seed ${seed}`, async (t) => {
    const random = seeded(seed);
    const pick = (values) => values[random(values.length)];
    const allowDuplicates = seed % 2 === 0;
    const hasQuestion = seed % 3 === 1;
    const stage = await scene(t, {
      theme: pick([CLASSIC, BLOCKS]),
      options: paged(pick(['newest', 'oldest']), pick(['asc', 'desc']), 4),
      comments: thread([null, 0, null, null, null, 4, null, null]),
      plugins: ['mishaps', 'video', ...(hasQuestion ? ['question'] : [])],
      allowDuplicates,
    });
    const { site, post, reader } = stage;
    const writes = [];
    const faults = Object.entries(faultsFor(stage, pick, writes)).filter(
      ([name]) => !(allowDuplicates && name.startsWith('racing')),
    );
    const log = [];
    const written = [];
    const settle = () => reader.rest();
    const parent = () => reader.value('#comment_parent');
    const steps = {
      reply: async () =>
        reader.reply(
          pick(
            await reader.page.$$eval('.comment-reply-link', (all) =>
              all.map(({ dataset }) => dataset.commentid),
            ),
          ),
        ),
      cancel: async () => (await parent()) !== '0' && reader.click('#cancel-comment-reply-link'),
      load: async () => (await reader.count('load-more button')) && reader.loadMore(),
      reload: () => reader.visit().then(settle),
    };

    const check = async () => {
      const [stored, box] = [await post.stored(), await reader.value()];
      const events = await reader.run(() => window.events);
      for (const { id } of events.filter(({ type }) => type === 'comment-posted')) {
        const reported = stored.find((comment) => String(comment.id) === id);
        assert.ok(written.includes(reported?.text), `${id} is not the reader’s, after: ${log.join(', ')}`);
      }
      assert.ok(
        !events.some(({ type, held }) => held || type === 'comment-received'),
        `nothing is held: ${log.join(', ')}`,
      );
      for (const text of written) {
        const copies = stored.filter((comment) => comment.text === text).length;
        assert.ok(
          copies === 1 || (copies === 0 && box === text),
          `${copies} copies of ${text} after: ${log.join(', ')}`,
        );
      }
    };

    for (let posts = 0; posts < POSTS_PER_RUN; posts++) {
      const video = random(3) ? '' : `\n\nhttps://video.example/${posts}`;
      if (!(await reader.value())) written.push(`"Text" number ${posts} -- of seed ${seed}...${video}`);
      await reader.write(written.at(-1));
      await settle();
      for (let count = random(3); count--;) {
        log.push(pick(Object.keys(steps)));
        await steps[log.at(-1)]();
        await check();
      }
      // A reload may have found the text stored.
      if (!(await reader.value())) written.push(`Text ${posts}, second go`);
      await reader.write(written.at(-1));
      const [name, fault] = pick(faults);
      log.push(name);
      if (hasQuestion) await answerQuestion(reader);
      await fault();
      await Promise.all([settle(), ...writes]);
      site.intercept = undefined;
      await check();
    }

    const postText = async (text) => {
      if (hasQuestion) await answerQuestion(reader);
      await reader.write(text);
      return press(stage);
    };
    if (await reader.value()) {
      let { type, code } = await postText(written.at(-1));
      // After words that may have been thanks, the reader is asked first. A lost copy of the form takes its question along.
      if (code === 'sentBefore' || (hasQuestion && code === 'refused'))
        ({ type } = await postText(written.at(-1)));
      assert.equal(type, 'comment-posted', log.join(', '));
    }
    await check();
    // Other people's comments come with the next page that holds them.
    await postText('The last word').then(settle);
    await reader.loadAll();
    const shown = await reader.ids();
    const server = (await reader.outline(await post.unpaged())).map((line) => Number(/\d+/.exec(line)[0]));
    assert.deepEqual(shown, server, log.join(', '));
  });
}
