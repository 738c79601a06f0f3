import { breaksAround, caretAt, combine, linesIn, replace, trimmed, wholeLines } from './edit.js';
import type { Edit, Range, Selected, Splice } from './edit.js';
import { leaveBlock, spanAround, toggleInline, withoutMarks } from './spans.js';
import type { Syntax } from './syntax.js';

const CODE = /(?<!`)(?<open>(?<ticks>`+)(?!`) ?)(?<inner>.+?)(?<close> ?(?<!`)\k<ticks>)(?!`)/g;
const EMPTY_CODE = /(?<!`)(?<open>`)(?<close>`)(?!`)/g;
const FENCED = /^(?<open>(?<ticks>`{3,})[^`\n]*\n)(?<inner>[^]*?)(?<close>\n\k<ticks>)$/gm;
const QUOTE_MARK = /^ {0,3}> ?/;
const ITEM_MARK = /^(?<indent>\s*)(?:(?<bullet>[-*+])|(?<number>\d{1,9})(?<dot>[.)])) +/;

/** Starts each selected line with `mark`, or removes what `pattern` finds at the start of all of them. */
function toggleLines(selected: Selected, mark: string, pattern: RegExp, marksBlankLines: boolean): Edit {
  const range = wholeLines(selected);
  const all = linesIn(selected.text, range);
  const filled = all.filter(({ line }) => line.trim());
  if (filled.length > 0 && filled.every(({ line }) => pattern.test(line))) {
    const unmark = ({ line, start }: (typeof all)[number]): Splice => ({
      start,
      end: start + (pattern.exec(line)?.[0].length ?? 0),
      insert: '',
    });
    return combine(selected, filled.map(unmark));
  }
  const lines = marksBlankLines || filled.length === 0 ? all : filled;
  const marks = lines
    .filter(({ line }) => !pattern.test(line))
    .map(({ start }) => ({ ...caretAt(start), insert: mark }));
  // Without a blank line, the paragraph below would become a part of the last line.
  const [above, below] = breaksAround(selected.text, range, 2);
  const edit = combine(selected, [
    { ...caretAt(range.start), insert: above },
    ...marks,
    { ...caretAt(range.end), insert: '' },
  ]);
  return { ...edit, insert: edit.insert + below };
}

/** Code's backticks must outnumber any run of them inside it. */
function ticksFor(code: string, least: number): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 0);
  return '`'.repeat(Math.max(least, longest + 1));
}

function code(selected: Selected): Edit {
  const words = trimmed(selected);
  const block = spanAround(words, FENCED);
  if (block) return combine(selected, withoutMarks(block));
  const part = words.text.slice(words.start, words.end);
  if (part.includes('\n')) {
    const range = wholeLines(words);
    const lines = words.text.slice(range.start, range.end);
    const fence = ticksFor(lines, 3);
    return replace(range, `${fence}\n`, lines, `\n${fence}`);
  }
  const ticks = ticksFor(part, 1);
  const space = ticks.length > 1 ? ' ' : '';
  if (part && !spanAround(words, CODE)) return replace(words, ticks + space, part, space + ticks);
  const pattern = !part && spanAround(selected, EMPTY_CODE) ? EMPTY_CODE : CODE;
  return toggleInline(selected, { open: ticks + space, close: space + ticks, pattern });
}

/** Closing marks stay with the words that they belong to. */
function breakPlace(caret: Selected, line: Range): Range {
  return /^[*`]*$/.test(caret.text.slice(caret.end, line.end)) ? caretAt(line.end) : caret;
}

function continueList(caret: Selected): Edit | undefined {
  const range = wholeLines(caret);
  const line = caret.text.slice(range.start, range.end);
  const item = ITEM_MARK.exec(line);
  if (!item || caret.start < range.start + item[0].length || spanAround(caret, FENCED)) return undefined;
  if (line === item[0]) return replace(range, range.start > 0 ? '\n' : '');
  const { indent = '', bullet, number, dot = '' } = item.groups ?? {};
  return replace(breakPlace(caret, range), `\n${indent}${bullet ?? `${Number(number) + 1}${dot}`} `);
}

/** A line without the mark would look like an answer, but be published as a part of the quote. */
function continueBlock(caret: Selected): Edit | undefined {
  const fenced = spanAround(caret, FENCED);
  if (fenced) return leaveBlock(fenced, caret);
  const range = wholeLines(caret);
  const line = caret.text.slice(range.start, range.end);
  const mark = QUOTE_MARK.exec(line)?.[0];
  if (!mark || caret.start < range.start + mark.length) return undefined;
  if (line === mark) return replace(range, range.start > 0 ? '\n' : '');
  return replace(breakPlace(caret, range), '\n> ');
}

export const markdownSyntax: Syntax = {
  bold: { open: '**', close: '**', pattern: /(?<open>\*\*)(?<inner>.*?)(?<close>\*\*)(?!\*)/g },
  // Underscores would not work inside a word, and so not in Chinese or Japanese.
  italic: {
    open: '*',
    close: '*',
    pattern: /(?<!\*)(?<open>\*)(?!\s)(?<inner>(?:\*\*[^*\n]*\*\*|[^*\n])*)(?<close>\*)(?!\*)/g,
  },
  link: {
    pattern:
      /(?<!!)(?<open>\[)(?<inner>(?:\\.|[^[\]\\\n])*)(?<close>\]\((?<url>(?:[^()\n]|\([^()\n]*\))*)\))/g,
    write: (label, url) => [
      '[',
      label.replace(/(?<!\\)[[\]]/g, '\\$&'),
      `](${url.replaceAll('(', '%28').replaceAll(')', '%29')})`,
    ],
    beforeUrl: /^.*?(?<!\\)\]\(/,
  },
  quote: (selected) => toggleLines(selected, '> ', QUOTE_MARK, true),
  code,
  list: (selected) => toggleLines(selected, '- ', ITEM_MARK, false),
  continueList,
  continueBlock,
  inlineCodeAt: (selected) =>
    spanAround(selected, FENCED)
      ? undefined
      : (spanAround(selected, EMPTY_CODE) ?? spanAround(selected, CODE)),

  codeBlockFor(span, text, lines) {
    const [above, below] = breaksAround(text, span, 1);
    const fence = ticksFor(lines, 3);
    return [`${above}${fence}\n`, `\n${fence}${below}`];
  },

  isLiteral: (selected) =>
    [FENCED, CODE, /<[a-z][^<>]*>|!\[.*?\]\(.*?\)/gi].some((pattern) => spanAround(selected, pattern)),
};
