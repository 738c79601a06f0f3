// What a like and a preview cost the server, as ratios to a request that only starts WordPress.
import { seeded, shuffled } from '../support/random.js';
import { flat, paged } from '../wordpress/site/index.js';
import { ask, ticketsIn, token } from '../wordpress/site/routes.js';
import { check, median, middleHalf } from './report.js';

/** Requests are short, so a round has several. */
const REQUESTS_PER_ROUND = 5;

export async function actions({ open, rounds }) {
  const site = await open({
    ourPlugin: true,
    attributes: { likes: true, preview: true, editable: true },
    options: paged('newest', 'asc', 50),
    // The limit is counted as on a real site, and never reached.
    rateLimit: true,
    plugins: ['high-limit'],
  });
  for (const count of [1000, 10_000]) {
    const post = await site.createPost(flat(count));
    const { comments, form } = await ticketsIn(post);
    const [id, ticket] = Object.entries(comments).at(-1);
    const requests = {
      start: () => fetch(`${site.url}/?test-start`, { method: 'POST' }).then(({ status }) => ({ status })),
      like: () => ask(post, 'like', { id, ticket, liked: true, reader: token() }),
      preview: () => ask(post, 'preview', { post: post.id, ticket: form, text: 'A <b>sample</b> text.' }),
    };
    const times = { start: [], like: [], preview: [] };
    const random = seeded(1);
    for (let round = 0; round < rounds * REQUESTS_PER_ROUND; round++) {
      for (const [name, request] of shuffled(Object.entries(requests), random)) {
        const begin = performance.now();
        if ((await request()).status !== 200) throw new Error(`The ${name} was refused.`);
        times[name].push(performance.now() - begin);
      }
    }
    console.log(
      `\nAmong ${count} comments, against starting WordPress in ${median(times.start).toFixed(0)} ms`,
    );
    for (const name of ['like', 'preview']) {
      const ratios = times[name].map((time, round) => time / times.start[round]);
      check(`a ${name}`, median(ratios), 1.5, middleHalf(ratios));
    }
  }
}
