// A scenario's site on real WordPress, with guests who use its own endpoints.
import { newReader } from '../support/reader.js';
import { BLOCKS, CLASSIC, minute, openSite, paged } from '../wordpress/site/index.js';
import { ask, giveSecret, token } from '../wordpress/site/routes.js';
import { BrowserReader } from './browser-reader.js';
import { cacheMayBeStale } from './promises.js';

const THEMES = { classic: CLASSIC, blocks: BLOCKS, 'older-newer': 'twentytwentytwo' };
const STATUSES = { 1: 'public', 0: 'held', trash: 'trash' };
const SECRET = token();
const READER = 'reader@example.com';
const EXTRAS = ['live', 'mark-new', 'sortable', 'collapsible', 'relative-time', 'instant', 'quote'];
/** The sample comments are years old, and their writers may still change them. */
const WITH_PLUGIN = { likes: true, editable: 10_000_000, preview: true, notify: true, moderate: true };

function settingsOf(site) {
  const options = {
    ...paged(site.firstPage, site.order, site.perPage || 50),
    page_comments: site.perPage ? '1' : '0',
    thread_comments: site.depth > 1 ? '1' : '0',
    thread_comments_depth: String(Math.max(site.depth, 2)),
    comment_moderation: site.moderation === 'all' ? '1' : '0',
    comment_previously_approved: site.moderation === 'first' ? '1' : '0',
    show_comments_cookies_opt_in: '1',
  };
  const extras = site.writing ? [...EXTRAS, 'prompt', 'toolbar'] : EXTRAS;
  const withPlugin = { ...WITH_PLUGIN, pictures: site.writing, 'deep-replies': site.writing };
  const attributes = { ...Object.fromEntries(extras.map((name) => [name, true])), ...withPlugin };
  const head = `<script type="module" src="/js/auto.js" ${extras.map((name) => `data-${name}`).join(' ')}></script>`;
  return {
    theme: THEMES[site.theme],
    options,
    ...(site.plugin ? { ourPlugin: true, attributes } : { head }),
  };
}

class WordPressServer {
  /** Pages by URL, as a cache in front of the site keeps them for visitors without cookies. */
  #cached = new Map();
  #guests = 0;

  constructor(site, proxy, article) {
    Object.assign(this, { site, proxy, article });
    // "First" comments are those of an email that has none approved on the whole site.
    this.email = `${token()}.${READER}`;
    proxy.intercept = async (request, pass) => {
      const { method, url, headers } = request;
      if (method === 'POST')
        return url.pathname === '/wp-comments-post.php' ? this.#purgeAfter(pass()) : undefined;
      const isPage = url.href.startsWith(article.url) && !headers['x-test-uncached'];
      if (!site.cache || !isPage || headers.cookie?.includes('comment_author')) return undefined;
      if (!this.#cached.has(url.href)) this.#cached.set(url.href, await pass());
      return this.#cached.get(url.href);
    };
  }

  async rows() {
    const rows = await this.proxy.call({ do: 'rows', post: this.article.id });
    return rows.map(({ id, parent, approved, email, pins, text, likes, pictures }) => ({
      text,
      likes,
      pictures,
      id: Number(id),
      parent: Number(parent),
      status: STATUSES[approved],
      isOwn: email === this.email,
      isPinned: Number(pins) > 0,
    }));
  }

  async post(comment, parent, status) {
    const guest = { author: 'Sample guest', email: `${token()}@example.com` };
    // Every other one has been approved before.
    if (this.#guests++ % 2)
      Object.assign(guest, { author: 'Other sample reader', email: 'other@example.com' });
    const fields = {
      comment,
      comment_post_ID: this.article.id,
      comment_parent: parent,
      comment_elements_secret: SECRET,
    };
    const body = new URLSearchParams({ ...guest, ...fields });
    await fetch(`${this.proxy.url}/wp-comments-post.php`, { method: 'POST', body, redirect: 'manual' });
    if (status === 'public') await this.moderate((await this.rows()).at(-1).id, 'approve');
  }

  edit(id, text) {
    return this.#act('edit', id, { text, secret: SECRET });
  }

  remove(id) {
    return this.#act('remove', id, { secret: SECRET });
  }

  like(id) {
    return this.#act('like', id, { liked: true, reader: token() });
  }

  revise(id, text) {
    return this.#purgeAfter(
      this.proxy.call({ do: 'updateComment', fields: { comment_ID: id, comment_content: text } }),
    );
  }

  moderate(id, step) {
    const calls = {
      erase: { do: 'deleteComment' },
      restore: { do: 'restoreComment' },
      pin: { do: 'pin' },
      unpin: { do: 'pin', pinned: false },
      trash: { do: 'trashComment' },
    };
    return this.#purgeAfter(this.proxy.call({ id, ...(calls[step] ?? { do: 'setStatus', status: step }) }));
  }

  /** All pages in the site's order, as the reader gets them with scripts off. */
  async pages(reader) {
    const { perPage, order, depth } = this.site;
    const headers = { cookie: await reader.cookie(), 'x-test-uncached': '1' };
    const read = async (url) => reader.read(await (await fetch(url, { headers })).text());
    const threads = (await this.rows()).filter(
      ({ parent, status }) => status !== 'trash' && (!parent || depth === 1),
    );
    const numbers = Array.from(
      { length: perPage ? Math.ceil(threads.length / perPage) : 0 },
      (_, index) => index + 1,
    );
    const [first, ...pages] = await Promise.all(
      ['', ...numbers.map((number) => `comment-page-${number}/`)].map((path) =>
        read(this.article.url + path),
      ),
    );
    if (order === 'desc') pages.reverse();
    const all = (perPage ? pages : [first]).flatMap(({ comments }) => comments);
    // A page with nothing but pinned threads repeats them.
    const pinned = first.comments.slice(
      0,
      first.comments.findIndex(({ parent, isPinned }) => !parent && !isPinned) >>> 0,
    );
    return {
      count: first.count,
      comments: [...new Map([...pinned, ...all].map((each) => [each.id, each])).values()],
    };
  }

  async #act(action, id, values) {
    const ticket = await this.proxy.call({ do: 'ticket', id });
    await ask(this.article, action, { id, ticket, post: this.article.id, ...values });
  }

  async #purgeAfter(change) {
    const result = await change;
    if (!cacheMayBeStale(this.site)) this.#cached.clear();
    return result;
  }
}

export async function openWordPress(site) {
  const cleanUps = [];
  const scope = { after: (cleanUp) => cleanUps.unshift(cleanUp) };
  const proxy = await openSite(scope, settingsOf(site));
  const comments = site.comments.map((back, index) => ({
    under: back && back <= index ? index - back : null,
    text: `Sample text c${index}`,
    date: minute(index),
  }));
  const [article, browser] = await Promise.all([proxy.createPost(comments), newReader(scope)]);
  if (comments.length > 0) await giveSecret(proxy, article.ids, SECRET);
  const server = new WordPressServer(site, proxy, article);
  const reader = new BrowserReader(browser, { ...site, email: server.email });
  return {
    server,
    reader,
    async start() {
      const threads = comments.filter(({ under }) => under === null || site.depth === 1).length;
      const hasEntry = site.entry > 0 && site.perPage > 0 && (site.entry - 1) * site.perPage < threads;
      await reader.enter(article.url + (hasEntry ? `comment-page-${site.entry}/` : ''));
      return { rows: await server.rows(), view: await reader.view() };
    },
    async close() {
      for (const cleanUp of cleanUps) await cleanUp();
    },
  };
}
