import { renumbering } from '../../dialects/wordpress/positions.js';
import type { Batch } from '../../markup/reading/batch.js';
import { inSlices } from '../../support/slices.js';
import type { Loader } from './loader.js';

/** Brings the list in line after the reader has changed a comment at the server. */
export class ChangedComments {
  readonly #loader: Loader;

  constructor(loader: Loader) {
    this.#loader = loader;
  }

  /**
   * The safe nodes for an edited comment's words. They come from the server's page where that has them, as a
   * theme may print more in the same element, and else from `html`.
   */
  async wordsOf(id: string, html: string, findText: (item: Element) => Element | undefined): Promise<Node[]> {
    const { list } = this.#loader;
    const batch = list.hasSource ? undefined : await this.#look(id);
    const entry = batch?.entries.find((each) => each.id === id);
    const printed = entry && findText(entry.create(1));
    if (printed) return [...printed.childNodes];
    const rows = await this.#loader.rows();
    return rows.editedWords(html);
  }

  /** After a comment has been deleted. */
  async forget(id: string, hasReplies: boolean): Promise<void> {
    const { list, adapter } = this.#loader;
    adapter.forget?.(id, hasReplies);
    await inSlices(renumbering(list.items()));
    await this.recount();
  }

  async recount(): Promise<void> {
    const batch = await this.#look('');
    if (batch) await this.#loader.show({ ...batch, entries: [], partial: true });
  }

  /** The page that has comment `id`, or without one any. */
  async #look(id: string): Promise<Batch | undefined> {
    try {
      for await (const batch of this.#loader.adapter.look({
        parent: id,
        after: Infinity,
        sparesForm: true,
      })) {
        if (!id || batch.entries.some((entry) => entry.id === id)) return batch;
      }
    } catch (error) {
      // The change itself has worked.
      console.warn(error);
    }
    return undefined;
  }
}
