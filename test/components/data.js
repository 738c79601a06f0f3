import { waitUntil } from '@open-wc/testing';
import { mount } from './support.js';

export const until = (condition) =>
  waitUntil(condition, condition.toString(), { timeout: 10_000, interval: 10 });

/** Mounts the three elements with no markup, and waits for the first comments or the failure. */
export async function mountData(
  list = 'src="/comments.json"',
  { inside = '', form = 'action="/wp-json/wp/v2/comments" post="1"', slots = '', set } = {},
) {
  const mounted = await mount(
    `<comment-list id="c" ${list}>${inside}</comment-list><load-more for="c"></load-more><comment-form for="c" ${form}>${slots}</comment-form>`,
  );
  Object.assign(mounted.list, set);
  await mounted.list.updateComplete;
  await mounted.list.discussion.start();
  await until(() => mounted.$('.comment-respond'));
  await mounted.more.updateComplete;
  return mounted;
}

/** Mounts comments given by script. */
export const mountRows = (comments, list = '', options = {}) =>
  mountData(list, { ...options, set: { comments, ...options.set } });
