// Measures where a line of a comment has nothing printed on it. It only reads the layout.
import { ancestorsOf } from '../../../render/dom.js';

/** A stretch of a line, counted in the direction of writing. */
export interface Stretch {
  start: number;
  end: number;
}

/** A line of the screen. */
export interface Band {
  middle: number;
  isRtl: boolean;
}

/** What comes this near to a line's middle is on that line. */
const REACH = 9;
/** A wrapper with this share of the comment's width is its column, and a narrower one only wraps some words. */
const COLUMN_SHARE = 0.6;

export function stretchOf({ left, right }: DOMRect, { isRtl }: Band): Stretch {
  return isRtl ? { start: -right, end: -left } : { start: left, end: right };
}

export function lengthOf({ start, end }: Stretch): number {
  return end - start;
}

export function rectsOfText(node: Node): DOMRect[] {
  const range = new Range();
  range.selectNodeContents(node);
  return [...range.getClientRects()];
}

/** Where `element` has words, pictures or links on the line, besides in what `isLeftOut`. */
export function inkOf(element: Element, band: Band, isLeftOut: (part: Element) => boolean): Stretch[] {
  const isOnLine = ({ top, bottom }: DOMRect): boolean =>
    top < band.middle + REACH && bottom > band.middle - REACH;
  const rectsOf = (node: Node): DOMRect[] => {
    if (node instanceof Text) return node.data.trim() ? rectsOfText(node) : [];
    if (!(node instanceof Element) || isLeftOut(node)) return [];
    const box = node.getBoundingClientRect();
    const isForScreenReaders = box.width <= 1 && box.height > 0;
    // One without height may hold floats.
    if (isForScreenReaders || (box.height > 0 && !isOnLine(box))) return [];
    // A link may have an icon that is no node.
    const isWhole =
      node.matches('img,svg,iframe,video,input,button') ||
      (node.matches('a') && getComputedStyle(node).display !== 'block');
    return isWhole ? [...node.getClientRects()] : [...node.childNodes].flatMap(rectsOf);
  };
  return [...element.childNodes]
    .flatMap(rectsOf)
    .filter(isOnLine)
    .map((rect) => stretchOf(rect, band));
}

/** The inside of the column of `item` that `part` stands in. */
export function columnOf(part: Element, item: Element, band: Band): Stretch {
  const least = item.getBoundingClientRect().width * COLUMN_SHARE;
  const column = ancestorsOf(part).find((around) => around.getBoundingClientRect().width >= least) ?? item;
  const { start, end } = stretchOf(column.getBoundingClientRect(), band);
  const { paddingInlineStart, paddingInlineEnd } = getComputedStyle(column);
  return { start: start + parseFloat(paddingInlineStart), end: end - parseFloat(paddingInlineEnd) };
}

/** The parts of `line` that are at least `distance` away from all `ink`, in order. */
export function gapsIn(line: Stretch, ink: Stretch[], distance: number): Stretch[] {
  const gaps: Stretch[] = [];
  let start = line.start;
  for (const taken of ink.toSorted((a, b) => a.start - b.start)) {
    gaps.push({ start, end: Math.min(taken.start - distance, line.end) });
    start = Math.max(start, taken.end + distance);
  }
  return [...gaps, { start, end: line.end }].filter((gap) => lengthOf(gap) > 0);
}
