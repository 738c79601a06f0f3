import type { CommentActions } from '../../backends/backend.js';
import { CORE_FORMATS, pluginActions } from '../../backends/wordpress/actions.js';
import { PulseReader } from '../../backends/wordpress/pulse.js';
import {
  digestOfItem,
  nameInPulse,
  pulseMarkOfForm,
  pulseMarkOfItem,
  tallyOf,
  ticketOfForm,
  ticketOfItem,
} from '../../dialects/wordpress/tickets.js';
import type { Discussion } from '../../discussion/discussion.js';
import type { Item } from '../../markup/reading/items.js';
import { splitList } from '../../support/setting-values.js';
import type { Tally } from '../../thread/comment.js';
import type { Extras } from '../shared/context.js';
import type { NewsSource, ServerPlugin } from '../shared/plugin.js';
import { PulseNews } from './pulse-news.js';
import { PulseWatch } from './pulse-watch.js';

const SECONDS_PER_URL = 5;

/** The extras of a list and of its form share the actions, and so one nonce. */
const opened = new WeakMap<Discussion, { key: string; actions: Promise<CommentActions> }>();

/** The client of our WordPress plugin: reads the tickets and like counts that it prints, and its pulse. */
export class WordPressPlugin implements ServerPlugin {
  readonly #discussion: Discussion;
  #watch?: PulseWatch;

  constructor(readonly extras: Extras) {
    this.#discussion = extras.discussion;
  }

  actions(): Promise<CommentActions> {
    const discussion = this.#discussion;
    const { settings, postId, dialect } = discussion;
    const key = [settings.src, settings.post, postId].join(' ');
    const known = opened.get(discussion);
    if (known?.key === key) return known.actions;
    const actions = pluginActions(settings, postId, {
      ofComment: (id) => ticketOfItem(discussion.items().get(id), dialect),
      digestOf: (id) => digestOfItem(discussion.items().get(id), dialect),
      ofForm: () => ticketOfForm(discussion.form),
    });
    opened.set(discussion, { key, actions });
    return actions;
  }

  async formatting(): Promise<Pick<CommentActions, 'format' | 'formats'>> {
    const { settings, postId } = this.#discussion;
    // Where the plugin keeps more, it says so in the attribute's value.
    return postId && !settings.src ? { format: 'html', formats: CORE_FORMATS } : this.actions();
  }

  tallyOf(item: Item): Tally | undefined {
    return tallyOf(item, this.#discussion.dialect);
  }

  nameOf(item: Item): string {
    return nameInPulse(item, this.#discussion.dialect) ?? '';
  }

  newerLikesOf(item: Item): number | undefined {
    const pulse = this.#watch?.newest;
    const printed = pulse && pulseMarkOfItem(item, this.#discussion.dialect)?.likesRevision;
    return pulse && (printed ?? Infinity) < pulse.likesRevision
      ? (pulse.likes.get(this.nameOf(item)) ?? 0)
      : undefined;
  }

  async refresh(): Promise<unknown> {
    return this.#openWatch()?.read();
  }

  onNewer(listener: () => void): void {
    this.#onWatch((watch) => watch.onNewer(listener));
  }

  onNewsSource(use: (source: NewsSource) => void): void {
    this.#onWatch((watch) => use(new PulseNews(this.#discussion, watch)));
  }

  /** Undefined without the plugin, or on a post that is not public. */
  #openWatch(): PulseWatch | undefined {
    if (this.#watch) return this.#watch;
    const { settings, dialect, form, threads } = this.#discussion;
    const templates = splitList(settings.pulse);
    const mark = pulseMarkOfForm(form) ?? pulseMarkOfItem(threads[0], dialect);
    if (!mark || templates.length === 0) return undefined;
    const seconds = Math.floor(Math.min(SECONDS_PER_URL, this.extras.pauseSeconds));
    return (this.#watch = new PulseWatch(new PulseReader(templates, mark.name, seconds), mark));
  }

  /** A page without comments may name no pulse until its first comments arrive. */
  #onWatch(use: (watch: PulseWatch) => void): void {
    let watch: PulseWatch | undefined;
    this.extras.onChange(() => {
      if (watch) return;
      watch = this.#openWatch();
      if (watch) use(watch);
    });
  }
}
