// Waline is real. ISSO_URL names a running Isso that allows loopback origins and holds comments under /moderated;
// OLD_ISSO_URL one of version 0.13. Without them, stand-ins are used.
import { randomUUID } from 'node:crypto';
import { after } from 'node:test';
import { example } from '../support/docs.js';
import { newReader } from '../support/reader.js';
import { forward, serve } from '../support/server.js';
import { startStandIn } from './isso-stand-in.js';
import { call } from './real/process.js';
import { start } from './real/waline.js';

/** Each runs until the end of the test `t`, or else of the file. */
export async function openWaline(settings, t = { after }) {
  const waline = await start(settings);
  t.after(waline.stop);
  return { ...waline, name: 'waline', heldText: 'HOLDME', holding: '' };
}

export async function openIsso({ isOld = false } = {}, t = { after }) {
  const real = isOld ? process.env.OLD_ISSO_URL : process.env.ISSO_URL;
  const standIn = real ? undefined : await startStandIn(isOld);
  t.after(() => standIn?.close());
  const url = real ?? standIn.url;
  async function createPost(comments = [], { path = `/posts/${randomUUID()}/` } = {}) {
    const ids = [];
    for (const [
      index,
      { author = `Reader ${index + 1}`, text = `Comment ${index + 1}`, parent },
    ] of comments.entries()) {
      const response = await fetch(`${url}/new?uri=${path}`, {
        method: 'POST',
        // Isso takes no like from the writer's own address.
        headers: { 'content-type': 'application/json', 'x-forwarded-for': '192.0.2.1' },
        body: JSON.stringify({ title: 'A sample post', author, text, parent: ids[parent] }),
      });
      ids.push((await response.json()).id);
    }
    return { path, ids };
  }
  const stored = async ({ path }) =>
    (await call(`${url}/?uri=${path}`)).replies
      .flatMap((root) => [root, ...root.replies])
      .sort((a, b) => a.id - b.id);
  return { url, createPost, stored, name: 'isso', heldText: 'Held', holding: '/moderated' };
}

/** The manual's page for a server, on a static site. `api` stands between it and the server. */
export async function scene(t, server, comments = [{}, {}], { list = '', form = '', under = '', body } = {}) {
  const post = await server.createPost(comments);
  const api = await serve((request) => forward(server.url, request));
  const page = (
    body
      ? `<!doctype html><html lang="en"><script type="module" src="/js/comment-elements.js"></script>${body(post)}`
      : example('docs/waline-and-isso.md', 'html', `backend="${server.name}"`)
  )
    .replaceAll(/https:\/\/\w+\.example\.com/g, api.url + under)
    .replace('<comment-list', `$& ${list}`)
    .replace('<comment-form', `$& ${form}`);
  const site = await serve(() => page);
  t.after(() => [api, site].forEach(({ close }) => close()));
  const open = async (reader) => {
    await reader.visit(site.url + post.path);
    if (!body) await reader.page.waitForSelector('.comments-title');
    return reader;
  };
  return { post, api, site, open, reader: await open(await newReader(t)) };
}
