import type { PropertyDeclarations } from '@lit/reactive-element';
import type { CommentBackend } from '../backends/backend.js';
import { along, loadCommon } from '../discussion/open-session.js';
import { languageOf } from '../locales/language.js';
import { loadTexts } from '../locales/translations.js';
import { AttachedElement, nameOrObject } from './attached-element.js';

/**
 * A post's number of comments. It keeps its content until it knows better, and follows that post's list.
 *
 * @tag comment-count
 */
export class CommentCount extends AttachedElement {
  static override properties: PropertyDeclarations = {
    backend: { converter: nameOrObject },
    src: {},
    post: {},
  };

  /** The name of a backend, or as a property a site's own `CommentBackend`. Without it, `src` is WordPress's. */
  declare backend?: string | CommentBackend;
  /** The server's address, or a WordPress comments endpoint. On a WordPress page it can be left out. */
  declare src?: string;
  /** The post's id. With `backend`, a path: the page's by default. */
  declare post?: string;

  protected start(signal: AbortSignal): void {
    const translate = loadTexts(this, languageOf(this));
    Promise.all([along(import('./counting.js'), loadCommon()), translate])
      .then(([{ startCounting }, loaded]) => startCounting(this, loaded, signal))
      .catch(console.warn);
  }
}
