import type { CommentBackend } from '../backends/backend.js';
import type { SourceSettings } from '../backends/settings.js';
import { AttachedElement, nameOrObject, property } from './attached-element.js';

/**
 * An additional source of comments, as a child of a `<comment-list>`. Its comments are merged in by date.
 *
 * @tag comment-source
 */
export class CommentSourceElement extends AttachedElement implements SourceSettings {
  /** `mastodon`, `bluesky`, `webmention`, `waline` or `isso`. As a property, also your own `CommentBackend`. */
  @property({ converter: nameOrObject }) backend?: string | CommentBackend;
  /** The URL of the backend's server. Without `backend`, the URL of a file of comments or, with `post`, a WordPress comments endpoint. */
  @property() src?: string;
  /** The URL, path or id of the post whose replies are shown. */
  @property() post?: string;
  /** The ids or URLs of the comments to hide, along with their replies. */
  @property() hide?: string;
  /** Treats a missing file at `src` as having no comments, instead of as an error. */
  @property({ type: Boolean }) optional?: boolean;

  protected start(signal: AbortSignal): void {
    // HTML ignores the slash of `<comment-source />`, and puts all that follows inside it.
    if (this.firstElementChild ?? this.textContent.trim()) {
      this.after(...this.childNodes);
      this.closest('comment-list')?.reset();
    }
    const list = this.parentElement;
    this.#tell(list);
    signal.addEventListener('abort', () => this.isConnected || this.#tell(list));
  }

  #tell(list: Element | null): void {
    list?.dispatchEvent(new Event(SOURCES_CHANGED));
  }
}

/** Dispatched on the list, which restarts if its sources have changed. */
export const SOURCES_CHANGED = 'comment-sources-changed';
