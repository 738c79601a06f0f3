import type { Edit, Selected } from './edit.js';
import type { Marks, Span } from './spans.js';

/** How one markup language writes each format. Each method that takes a selection toggles its format there. */
export interface Syntax {
  bold: Marks;
  italic: Marks;
  link: {
    /** As in `Marks`, and with the group `url`. */
    pattern: RegExp;
    /** The text before a link's label, the label, and the text after it. */
    write(label: string, url: string): [string, string, string];
    /** Matches the text from a link's start up to its URL. */
    beforeUrl: RegExp;
  };
  quote(selected: Selected): Edit;
  code(selected: Selected, keepsBlocks: boolean): Edit;
  list(selected: Selected): Edit;
  /** What Enter does, if the caret is in a list. */
  continueList(caret: Selected): Edit | undefined;
  /** What Enter does, if the caret is in a quote or a block of code. */
  continueBlock(caret: Selected): Edit | undefined;
  /** The inline code that holds the selection. */
  inlineCodeAt(selected: Selected): Span | undefined;
  /** The marks of a block of code that is to replace `span`. */
  codeBlockFor(span: Span, text: string, code: string): [string, string];
  /** Whether the selection is in code or in a tag, where marks mean nothing. */
  isLiteral(selected: Selected): boolean;
  /** What has to be inserted at the selection, for `typed` to be published as it is. */
  escapeAt?(selected: Selected, typed: string): string;
}
