import { renumbering } from '../dialects/wordpress-classes.js';
import type { Batch } from '../markup/batch.js';
import { inSlices } from '../thread/slices.js';
import type { Supply } from './supply.js';

/** Brings the list in line after the reader has changed a comment at the server. */
export class Reviser {
  constructor(readonly supply: Supply) {}

  /**
   * The safe nodes for an edited comment's words. They come from the server's page where that has them, as a
   * theme may print more in the same element, and else from `html`.
   */
  async wordsOf(id: string, html: string, findText: (item: Element) => Element | undefined): Promise<Node[]> {
    const { list } = this.supply;
    const batch = list.hasSource ? undefined : await this.#look(id);
    const entry = batch?.entries.find((each) => each.id === id);
    const printed = entry && findText(entry.create(1));
    if (printed) return [...printed.childNodes];
    const { editedWords } = await import('./data-list.js');
    return editedWords(html, this.supply.words);
  }

  /** After a comment has been deleted. */
  async forget(id: string, hasReplies: boolean): Promise<void> {
    const { list, backend } = this.supply;
    backend.forget?.(id, hasReplies);
    await inSlices(renumbering(list.items()));
    await this.recount();
  }

  async recount(): Promise<void> {
    const batch = await this.#look('');
    if (batch) await this.supply.show({ ...batch, entries: [], partial: true });
  }

  /** The page that has comment `id`, or without one any. */
  async #look(id: string): Promise<Batch | undefined> {
    try {
      for await (const batch of this.supply.backend.look({ parent: id, after: Infinity, sparesForm: true })) {
        if (!id || batch.entries.some((entry) => entry.id === id)) return batch;
      }
    } catch (error) {
      // The change itself has worked.
      console.warn(error);
    }
    return undefined;
  }
}
