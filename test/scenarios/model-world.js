// A scenario's site and reader without a browser, so that many thousands can be played.
import assert from 'node:assert/strict';
import { restore } from '../../src/discussion/list/restore.js';
import { summaryOf } from '../../src/extras/wordpress/pending-changes.ts';
import { extentOf } from '../../src/thread/extent.js';
import { ModelServer, pageUrl, POST_URL } from './model-server.js';
import { Tab } from './model-tab.js';

class ModelReader {
  visitor = { hasCookies: false, heldId: undefined };
  #form = { typed: '', parent: 0 };
  #edits = {};
  #liked = new Set();
  #tab;
  #news;
  /** The page as the browser's own cache has it. */
  #document;

  constructor(server) {
    this.server = server;
  }

  async open(url, answer = this.server.page(url, this.visitor, true)) {
    const extent = this.#tab?.model.isChanged && structuredClone(extentOf(this.#tab.model, true));
    this.#document = { url, answer };
    const isWritingIn = (id) => id === this.#form.parent || id in this.#edits;
    this.#tab = new Tab(this.server, this.visitor, this.#document, isWritingIn);
    this.#news = undefined;
    if (extent) await restore(this.#tab.sorter, extent);
  }

  view() {
    const { model, count, loadError } = this.#tab;
    const comments = [...model.nodes.values()].map(({ element, parent }) => ({
      ...element,
      parent: Number(parent),
      likes: this.server.likesOf(element.id),
    }));
    const { added, moved, outdated } = this.#pending();
    const offer = added.length + moved.length + outdated.size + (this.#news?.count ?? 0) || undefined;
    const ways = ['next', 'previous'].filter((way) => model.more[way]);
    return {
      comments,
      count,
      ways,
      offer,
      loadError,
      sorting: model.sorting,
      typed: this.#form.typed,
      edits: this.#edits,
    };
  }

  /** Where the form stands is no concern of the model's. */
  write(text, parent, { isBold, hasPicture } = {}) {
    this.#form = { typed: isBold ? `<strong>${text}</strong>` : text, parent, hasPicture };
  }

  async send() {
    const { server, visitor } = this;
    const tab = this.#tab;
    const { typed, parent, hasPicture } = this.#form;
    const row = server.post(typed, parent, hasPicture ? 'held' : undefined, true);
    if (!row) return false;
    row.pictures = hasPicture ? 1 : 0;
    this.write('', 0);
    visitor.hasCookies = server.site.keepsCookies;
    visitor.heldId = row.status === 'held' && !visitor.hasCookies ? row.id : undefined;
    const answer = await tab.pages.fetch(server.urlOf(row.id, visitor), { fresh: true, query: visitor });
    if (visitor.heldId) this.#document = { ...this.#document, url: answer.page.url };
    if (!answer.entries.some(({ id }) => Number(id) === row.id)) return true;
    const batch = tab.adapter.fit(answer, String(row.id));
    assert.ok(!batch.isElsewhere, 'the browser leaves the page');
    await tab.show(batch);
    if (batch.check) await tab.show(await batch.check());
    return true;
  }

  startEdit(id, text) {
    this.#edits = { ...this.#edits, [id]: text };
    return true;
  }

  async saveEdit(id) {
    if (!this.server.edit(id, this.#edits[id])) return false;
    this.cancelEdit(id);
    const held = this.server.rows().find((row) => row.id === id).status === 'held';
    if (held && !this.visitor.hasCookies) this.visitor.heldId = id;
    await this.#tab.changed.refresh(String(id), { edited: { held } });
    return true;
  }

  cancelEdit(id) {
    this.#edits = Object.fromEntries(Object.entries(this.#edits).filter(([other]) => Number(other) !== id));
  }

  async remove(id) {
    this.server.remove(id);
    await this.#tab.changed.refresh(String(id), { isGone: true });
  }

  like(id) {
    this.server.like(id, this.#liked.has(id) ? -1 : 1);
    if (!this.#liked.delete(id)) this.#liked.add(id);
  }

  /** Collapsing is no concern of the model's. */
  toggle() {}

  async loadMore(way) {
    this.#tab.loadError = (await this.#tab.pager.loadMore(way, () => false))?.message;
  }

  async loadAll() {
    for (let clicks = 0, way; ([way] = this.view().ways) && way; clicks++) {
      assert.ok(clicks < 40, 'the button never goes away');
      await this.loadMore(way);
    }
  }

  sort(sorting) {
    return this.#tab.sorter.sort(sorting);
  }

  async takeNews() {
    const tab = this.#tab;
    if (!this.server.site.plugin) {
      await (this.#news ??= tab.watch()).poll(0);
      if (this.#news.count > 0) await this.#news.show();
    } else if (this.view().offer) {
      const pending = this.#pending();
      const summary = summaryOf(pending, this.#shown());
      const skipped = await tab
        .watch()
        .catchUp({ ...summary, isNamed: ({ id }) => summary.names.includes(id) });
      tab.pending.noteFetched(pending, skipped);
    }
  }

  reload() {
    return this.open(this.#document.url);
  }

  leaveAndReturn() {
    return this.open(this.#document.url, this.#document.answer);
  }

  closeBoxes() {
    this.#form.parent = 0;
    this.#edits = {};
  }

  #pending() {
    return this.#tab.pending.among(this.server.site.plugin ? this.server : undefined, () => this.#shown());
  }

  #shown() {
    const { model, display } = this.#tab;
    return [...model.nodes.values()].map((node) => ({
      id: node.id,
      name: node.id,
      revision: node.element.revision,
      isInUse: () => display.isInUse(node),
    }));
  }
}

export function openModel(site) {
  const server = new ModelServer(site);
  const reader = new ModelReader(server);
  return {
    server,
    reader,
    async start() {
      const entry = server.page(pageUrl(site.entry), reader.visitor);
      await reader.open(
        site.entry && site.perPage && entry.comments.length > 0 ? pageUrl(site.entry) : POST_URL,
      );
      return { rows: server.rows(), view: reader.view() };
    },
    close() {},
  };
}
