import type { PropertyDeclarations } from '@lit/reactive-element';
import type { CommentBackend } from '../backends/backend.js';
import type { SourceSettings } from '../backends/settings.js';
import { AttachedElement, nameOrObject } from './attached-element.js';

/**
 * A further source of comments, as a child of a `<comment-list>`. Its comments are merged in by date.
 *
 * @tag comment-source
 */
export class CommentSourceElement extends AttachedElement implements SourceSettings {
  static override properties: PropertyDeclarations = {
    backend: { converter: nameOrObject },
    src: {},
    post: {},
    hide: {},
    optional: { type: Boolean },
  };

  /** `mastodon`, `bluesky`, `webmention`, `waline` or `isso`. As a property, also a site's own `CommentBackend`. */
  declare backend?: string | CommentBackend;
  /** The backend's server. Without a backend, a file of comments, or with `post` a WordPress comments endpoint. */
  declare src?: string;
  /** The address of the post that is replied to, or its path or id. */
  declare post?: string;
  /** The ids or addresses of the comments to leave out, with their replies. */
  declare hide?: string;
  /** Takes a file at `src` that is not found for one without comments. */
  declare optional?: boolean;

  protected start(signal: AbortSignal): void {
    const list = this.parentElement;
    this.#tell(list);
    signal.addEventListener('abort', () => this.isConnected || this.#tell(list));
  }

  #tell(list: Element | null): void {
    list?.dispatchEvent(new Event(SOURCES_CHANGED));
  }
}

/** Fired at the list, which starts again if its sources are not those that it has read. */
export const SOURCES_CHANGED = 'comment-sources-changed';
