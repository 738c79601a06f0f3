import { detailed as dialect } from '../dialects/details.js';
import { parse } from '../markup/sanitize.js';
import { TextBox } from '../markup/text-box.js';

/** What extras may do with the text in a form. */
export class Writing extends TextBox {
  constructor(form: HTMLFormElement) {
    super(form, dialect);
  }

  /** The server's HTML for that text: inert, and marked as a commenter's words for the sanitizer. */
  preview(html: string): Element {
    const page = parse(`<body>${html}`);
    const holder = page.createElement('div');
    holder.setAttribute('itemprop', 'text');
    holder.append(...page.body.childNodes);
    return holder;
  }
}
