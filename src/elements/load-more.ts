import type { Discussion } from '../discussion/discussion.js';
import { along } from '../discussion/open-session.js';
import { once } from '../support/once.js';
import { property, switchWithValue } from './attached-element.js';
import { showCodeFault } from './code-fault.js';
import { ListCompanion } from './list-companion.js';
import type { LoadButton } from './load-button.js';

/** Cached: even for a loaded module, `import()` takes a task, in which the list would have no button. */
const importButton = once(() => import('./load-button.js'));

/** Loads all the code that the button needs, in parallel. */
export function loadButtonCode(discussion: Discussion): Promise<typeof import('./load-button.js')> {
  return along(importButton(), discussion.show());
}

/**
 * A button that loads more comments, replacing the server's pagination links.
 *
 * @tag load-more
 * @fires {CommentErrorEvent} comment-error - Loading failed. Has `message` and `code`.
 */
export class LoadMore extends ListCompanion {
  /** `previous` or `next`: loads pages in that direction only. By default, the pages below the list load first. */
  @property() way?: string;
  /** Loads automatically as the button nears the viewport. The value is the number of pages before a click is needed: 3 by default. */
  @property({ converter: switchWithValue }) endless?: boolean | number | string;

  #button?: Promise<LoadButton | undefined>;

  /** Loads the next page, as a click on the button does. */
  async load(): Promise<void> {
    await this.updateComplete;
    await (await this.#button)?.load({ mayNavigate: true });
  }

  protected override getUpdateComplete(): Promise<boolean> {
    return super.getUpdateComplete().finally(() => this.#button);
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
    this.#button = this.#createButton(discussion, signal).catch((error: unknown) => {
      console.warn(error);
      // A server's page links stay visible and work, but a list from data has none.
      if (discussion.list.hasSource && !signal.aborted) showCodeFault(this, signal);
      return undefined;
    });
  }

  async #createButton(discussion: Discussion, signal: AbortSignal): Promise<LoadButton | undefined> {
    const { LoadButton } = await loadButtonCode(discussion);
    // The list may have started again meanwhile.
    while (!discussion.shown && !signal.aborted) await discussion.show();
    return signal.aborted ? undefined : new LoadButton(this, discussion, signal);
  }
}
