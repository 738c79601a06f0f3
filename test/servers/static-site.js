import { newReader } from '../support/reader.js';
import { forward, serve } from '../support/server.js';

const SCRIPTS =
  '<script type="module" src="/js/prefetch.js"></script><script type="module" src="/js/static.js"></script>';

export const elements = (attributes = '', ofForm = '') =>
  `<comment-list id="c" SERVER ${attributes}></comment-list><load-more for="c"></load-more><comment-form for="c" ${ofForm}></comment-form>`;

/** A host that serves one page at every path. `SERVER` in its body stands for the attributes that name the server. */
export async function staticSite(t, server, { body = elements(), head = '', under = '' } = {}) {
  const api = await serve((request) => forward(server.url, request));
  const named = `backend="${server.name}" src="${api.url}${under}"`;
  const site = await serve(
    () =>
      `<!doctype html><html lang="en"><title>Sample</title>${head}${SCRIPTS}${body.replaceAll('SERVER', named)}`,
  );
  t.after(() => [api, site].forEach(({ close }) => close()));
  const reader = await newReader(t);
  const open = async (path) => {
    await reader.visit(site.url + path);
    await reader.rest();
  };
  /** The texts of the comments that are shown, once nothing is under way. */
  const texts = async () => {
    await reader.rest();
    return reader.page.$$eval('.comment-content', (all) => all.map((each) => each.textContent.trim()));
  };
  return { api, site, reader, open, texts };
}
