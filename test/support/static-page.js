import { html } from '../fixtures/shapes.js';
import { newReader } from './reader.js';
import { json, serve } from './server.js';

const SCRIPT = '<script type="module" src="/js/comment-elements.js"></script>';

/** Opens `markup` at `path`, on a site that has `files` by their paths. The reader's `logged` is the console. */
export async function openStatic(t, markup, { path = '/tea/', query = '', files = {}, head = '' } = {}) {
  const site = await serve(({ url }) => {
    if (url.pathname === path) return html(markup, head + SCRIPT);
    const file = files[url.pathname];
    return typeof file === 'object' ? json(file) : file;
  });
  t.after(site.close);
  const reader = Object.assign(await newReader(t), { logged: [] });
  reader.page.on('console', (message) => reader.logged.push(message.text()));
  await (await reader.visit(site.url + path + query)).rest();
  return reader;
}

/** Each comment's text, with a dash for each level. */
export const threadOf = (reader) =>
  reader.page.$$eval('[class*=depth-]', (items) =>
    items.map(
      (item) =>
        '-'.repeat(/depth-(\d)/.exec(item.className)[1] - 1) +
        item.querySelector('.comment-content').textContent.trim(),
    ),
  );

/** A property of each element that `selector` finds. */
export const valuesOf = (reader, selector, property) =>
  reader.page.$$eval(selector, (found, name) => found.map((node) => node[name]), property);
