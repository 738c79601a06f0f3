import type { CommentBackend } from '../backends/backend.js';
import { along, loadCommon } from '../discussion/open-session.js';
import { languageOf } from '../locales/language.js';
import { loadTexts } from '../locales/translations.js';
import { AttachedElement, nameOrObject, property } from './attached-element.js';

/**
 * Shows a post's number of comments. It keeps its own content until the number is known, and updates with that post's list.
 * The comments of any `<comment-source>` inside it are counted too.
 *
 * @tag comment-count
 */
export class CommentCount extends AttachedElement {
  /** The name of a backend or, as a property, your own `CommentBackend`. Without it, `src` is a WordPress endpoint. */
  @property({ converter: nameOrObject }) backend?: string | CommentBackend;
  /** The server's URL, or a WordPress comments endpoint. Optional on a WordPress page. */
  @property() src?: string;
  /** The post's id. With `backend`, the post's key, which defaults to the current page's. */
  @property() post?: string;

  protected start(signal: AbortSignal): void {
    const translate = loadTexts(this, languageOf(this));
    Promise.all([along(import('./counting.js'), loadCommon()), translate])
      .then(([{ startCounting }, loaded]) => startCounting(this, loaded, signal))
      .catch(console.warn);
  }
}
