import type { PropertyDeclarations } from '@lit/reactive-element';
import type { Discussion } from '../discussion/discussion.js';
import { along } from '../discussion/open-session.js';
import { switchWithValue } from './attached-element.js';
import { ListCompanion } from './list-companion.js';
import type { LoadButton } from './load-button.js';

/** Fetches all that a button needs, at once. */
export function loadButtonCode(discussion: Discussion): Promise<typeof import('./load-button.js')> {
  return along(import('./load-button.js'), discussion.show());
}

/**
 * A button that loads more comments in place of the server's page links.
 *
 * @tag load-more
 * @fires {CommentErrorEvent} comment-error - Loading failed. Has `message` and `code`.
 */
export class LoadMore extends ListCompanion {
  static override properties: PropertyDeclarations = { way: {}, endless: { converter: switchWithValue } };

  /** `previous` or `next`: load only those pages. Without it, those below the list come first. */
  declare way?: string;
  /** Loads as the button comes near, for this many pages (3 if empty) before it waits for a press. */
  declare endless?: boolean | number | string;

  #button?: Promise<LoadButton | undefined>;

  /** Loads the next page, as a press of the button does. */
  async load(): Promise<void> {
    await this.updateComplete;
    await (await this.#button)?.load({ mayNavigate: true });
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    const isComplete = await super.getUpdateComplete();
    await this.#button;
    return isComplete;
  }

  protected start(signal: AbortSignal): void {
    this.followList(signal);
    const discussion = this.list?.discussion;
    this.#button = undefined;
    if (!discussion) return;
    if (this.target || this.querySelector('a')) {
      const forList = this.for ? `[for="${CSS.escape(this.for)}"]` : '';
      discussion.usePageLinks(this.target ?? `load-more${forList}:has(a)`);
    }
    // Without its code, the server's page links stay as they are.
    this.#button = loadButtonCode(discussion).then(
      ({ LoadButton }) => (signal.aborted ? undefined : new LoadButton(this, discussion, signal)),
      (error: unknown) => void console.warn(error),
    );
  }
}
