// Describes changes to a textarea's text. Nothing here touches the DOM.

export interface Range {
  start: number;
  end: number;
}

/** A text and the range that is selected in it. */
export interface Selected extends Range {
  text: string;
}

/** Puts `insert` in place of a range. */
export interface Splice extends Range {
  insert: string;
}

/** One step in the undo history. `selection` counts in the changed text. */
export interface Edit extends Splice {
  selection: Range;
}

export function caretAt(place: number): Range {
  return { start: place, end: place };
}

/** Replaces a range, and selects `inner` afterwards. */
export function replace({ start, end }: Range, before: string, inner = '', after = ''): Edit {
  const from = start + before.length;
  return { start, end, insert: before + inner + after, selection: { start: from, end: from + inner.length } };
}

export function select(selection: Range): Edit {
  return { ...caretAt(selection.start), insert: '', selection };
}

/** Joins splices, which are in the text's order, into one edit that keeps the same words selected. */
export function combine({ text, start, end }: Selected, splices: Splice[]): Edit {
  const from = splices[0]?.start ?? start;
  const selection = { start, end };
  let [insert, reached] = ['', from];
  for (const splice of splices) {
    insert += text.slice(reached, splice.start) + splice.insert;
    reached = splice.end;
    const shiftOf = (place: number): number =>
      splice.insert.length - (Math.min(place, splice.end) - splice.start);
    if (splice.start <= start) selection.start += shiftOf(start);
    if (splice.start < end || splice.start <= start) selection.end += shiftOf(end);
  }
  return { start: from, end: reached, insert, selection };
}

/** The range without the white space at its ends, which a double click often selects too. */
export function trimmed({ text, start, end }: Selected): Selected {
  const part = text.slice(start, end);
  const from = end - part.trimStart().length;
  return { text, start: from, end: from + part.trim().length };
}

/** The whole lines that a selection touches. */
export function wholeLines({ text, start, end }: Selected): Range {
  const last = end > start && text[end - 1] === '\n' ? end - 1 : end;
  const lineEnd = text.indexOf('\n', last);
  return { start: text.slice(0, start).lastIndexOf('\n') + 1, end: lineEnd < 0 ? text.length : lineEnd };
}

export function linesIn(text: string, { start, end }: Range): (Range & { line: string })[] {
  let next = start;
  return text
    .slice(start, end)
    .split('\n')
    .map((line) => {
      const from = next;
      next += line.length + 1;
      return { line, start: from, end: from + line.length };
    });
}

/** The line breaks that are missing for a range to have `count` of them on each side. */
export function breaksAround(text: string, { start, end }: Range, count: number): [string, string] {
  const missing = (neighbour: string, present: number): string =>
    neighbour.trim() ? '\n'.repeat(Math.max(0, count - present)) : '';
  const [before, after] = [text.slice(0, start), text.slice(end)];
  const [above, below] = [/\n{0,2}$/.exec(before.slice(-2)), /^\n*/.exec(after)];
  return [missing(before, above?.[0].length ?? 0), missing(after, below?.[0].length ?? 0)];
}
