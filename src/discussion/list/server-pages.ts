import { postForm } from '../../backends/form-post.js';
import { PageAdapter } from '../../backends/pages/page-adapter.js';
import { PageReader } from '../../backends/pages/page-reader.js';
import { FormKeeper } from '../form/form-keeper.js';
import type { ShownList } from './shown-list.js';

/** What comes from the server's own pages: comments, and newer copies of the form. A list from data needs it only for posting. */
export class ServerPages {
  readonly adapter: PageAdapter;
  #keeper?: FormKeeper;

  constructor(readonly list: ShownList) {
    const pages = new PageReader(list, () => this.keeper?.challenge ?? 'none');
    this.adapter = new PageAdapter(pages, (submission) => postForm(submission, list, pages));
  }

  /** The keeper of the form that posts to this list. */
  get keeper(): FormKeeper | undefined {
    const { form } = this.list;
    if (form !== this.#keeper?.form) this.#keeper = form && new FormKeeper(form);
    return this.#keeper;
  }

  /** Asks the server for a new copy of the form. The old one stays if that fails. */
  async refreshForm(): Promise<void> {
    const options = { fresh: true, onlyNew: true };
    const batch = await new PageReader(this.list).fetch(this.list.address, options).catch(() => undefined);
    if (batch?.page.form) this.keeper?.renew(batch.page.form, true);
  }
}
