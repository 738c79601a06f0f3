// The widget's own model, adapters and list logic, with plain objects for the DOM and a function for the network.
import { StallGuard } from '../../src/backends/stall-guard.ts';
import { PageAdapter } from '../../src/backends/pages/page-adapter.js';
import { pagesWith } from '../../src/backends/wordpress/locate.js';
import { mostLikedPage } from '../../src/backends/wordpress/most-liked.js';
import { anyServer } from '../../src/dialects/any-server.js';
import { pagingPastTheEnd } from '../../src/markup/reading/page-links.ts';
import { ChangedComments } from '../../src/discussion/list/changed-comments.js';
import { News } from '../../src/discussion/list/news.js';
import { Pager } from '../../src/discussion/list/pager.js';
import { Sorter } from '../../src/discussion/list/sorter.js';
import { PendingChanges } from '../../src/extras/wordpress/pending-changes.ts';
import { Queue } from '../../src/support/queue.js';
import { ListModel } from '../../src/thread/list-model.js';
import { Placement } from '../../src/thread/placement.js';
import { withReplies } from '../../src/thread/tree.js';
import { pageUrl } from './model-server.js';

// A failed load's message says whether the browser is offline, and Node 20 has no `navigator`.
globalThis.navigator ??= { onLine: true };

const nothing = () => undefined;

/** Stands in for `PageReader`. */
class Pages {
  captcha = () => 'none';
  protocol = { watch: nothing, threadsWith: pagesWith, mostLiked: mostLikedPage };
  permalinkOf = nothing;
  takeForm = nothing;

  constructor(server, visitor, list) {
    Object.assign(this, { server, visitor, list });
  }

  heldQuery() {
    return { heldId: this.visitor.heldId };
  }

  async fetch(url, { headers, query, fresh } = {}) {
    const { server } = this;
    const heldId = query?.heldId ?? (Number(new URL(url).searchParams.get('unapproved')) || undefined);
    const visitor = { hasCookies: this.visitor.hasCookies, heldId };
    const [kind, ...values] = headers?.['X-Comment-Elements-Order'].split(' ') ?? [];
    if (kind === 'where') {
      const page = server.page(url, visitor);
      const places = values[0]
        .split('.')
        .map((key) => server.pageWith(Number(key.replace('n', '')), visitor));
      const hasWord = page.comments.length > 0 || page.number === 1;
      return this.batchOf(page, url, hasWord ? `where ${page.number} ${places.join('.')}` : undefined);
    }
    if (kind === 'likes') {
      let id = 0;
      const answer = server.mostLiked(
        Number(values[0]),
        values[1]?.split('.').map((step) => (id += parseInt(step, 36))) ?? [],
        visitor,
      );
      return this.batchOf(answer, url, answer.hasMore ? 'likes more' : 'likes');
    }
    return this.batchOf(server.page(url, visitor, !server.site.plugin && !fresh), url);
  }

  batchOf(answer, url, header) {
    const { plugin, theme } = this.server.site;
    const entries = answer.comments.map((comment) => ({
      id: String(comment.id),
      parent: comment.parent ? String(comment.parent) : '',
      pinned: comment.isPinned,
      date: plugin || theme !== 'older-newer' ? comment.id * 60_000 : NaN,
      original: { className: `comment-tally-${comment.likes}`, matches: () => true },
      comment: { ...comment, revision: answer.revision },
    }));
    const order = plugin && entries.length > 0 ? this.server.site.order : undefined;
    return { entries, order, page: { url, answer, headers: { get: () => header } } };
  }

  pagingOf({ answer: { comments, number, last } }) {
    const { plugin, theme } = this.server.site;
    if (comments.length === 0) return undefined;
    if (!(last > 1)) return {};
    return {
      page: number,
      previous: number > 1 ? pageUrl(number - 1) : undefined,
      next: number < last ? pageUrl(number + 1) : undefined,
      highest: plugin || theme !== 'older-newer' ? last : Math.min(number + 1, last),
      isStated: plugin,
    };
  }

  stampOf({ answer: { comments, revision, threads, count } }) {
    if (comments.length === 0) return { value: '', isExact: false };
    return revision ? { value: `${revision}_${threads}`, isExact: true } : { value: count, isExact: false };
  }
}

const builder = {
  insert: ({ id, date, comment, create }, { parent, depth }, moved) =>
    moved ?? {
      id,
      parent: parent?.id ?? '',
      depth,
      children: [],
      date,
      element: comment ?? create(),
    },
};

/** Stands in for `Display`. */
class Display {
  expectNewComments = nothing;
  focus = nothing;
  flash = nothing;
  keepOnReload = nothing;

  constructor(model, isWritingIn) {
    Object.assign(this, { model, isWritingIn });
  }

  isInUse(node) {
    return withReplies(node).some(({ id }) => this.isWritingIn(Number(id)));
  }

  isHeld({ element }) {
    return element.isHeld;
  }

  rearrange(threads) {
    this.model.rearrange(threads);
  }

  setAside(threads) {
    this.model.remove(threads);
  }

  async replace({ leaving, putBack }) {
    this.model.remove(leaving, { outdated: true });
    await putBack();
  }
}

/** One load of a page. It is its own `Loader`. */
export class Tab {
  loads = new Queue();
  stallGuard = new StallGuard();
  translate = (key) => key;
  refreshForm = nothing;

  constructor(server, visitor, { url, answer }, isWritingIn) {
    const { plugin } = server.site;
    const list = {
      url,
      settings: plugin ? { shortAnswers: '2' } : {},
      dialect: anyServer,
      signal: {},
    };
    const pages = new Pages(server, visitor, list);
    const first = pages.batchOf(answer, url);
    const nodes = new Map();
    for (const entry of first.entries) {
      const parent = nodes.get(entry.parent);
      nodes.set(entry.id, builder.insert(entry, { parent, depth: (parent?.depth ?? 0) + 1 }));
      parent?.children.push(nodes.get(entry.id));
    }
    const unread = [nodes];
    const { previous, next, page } = pages.pagingOf(first.page) ?? pagingPastTheEnd(url);
    const model = new ListModel({
      readIfChanged: () => unread.pop(),
      readPages: () => ({
        more: { previous, next },
        url,
        visited: [],
        hasNumbers: !!page,
        number: page,
        countsFromTop: false,
      }),
      statedOrder: () => first.order,
      ageOf: ({ id, date }) => ({ id, date }),
      isPinned: ({ element }) => element.isPinned,
    });
    model.begin(pages.stampOf(first.page));
    const emit = (type, detail) => type === 'loadFailed' && (this.loadError = detail.message);
    this.list = Object.assign(list, {
      model,
      changes: { emit },
      updatePaging: (more) => model.noteMore(more),
    });
    Object.assign(this, { model, pages, count: answer.count, server: new PageAdapter(pages) });
    this.adapter = this.server;

    const display = new Display(model, isWritingIn);
    this.pager = new Pager(this, display);
    this.sorter = new Sorter(this, display, async (threads) =>
      threads.map(({ id }) => server.likesOf(Number(id))),
    );
    this.changed = new ChangedComments(this, display);
    this.watch = () => new News(this, display, Infinity);
    this.pending = new PendingChanges(answer.revision);
    this.display = display;
  }

  async show(batch) {
    const placement = new Placement(this.model, batch, builder);
    Array.from(placement.run());
    placement.finish();
    if (batch.page)
      this.count =
        batch.page.answer.comments.length > 0 || this.model.nodes.size === 0
          ? batch.page.answer.count
          : this.count;
    this.model.noteMore(this.adapter.more);
    return placement.added;
  }
}
