// Measures the free space on a line of a comment. Only reads the layout.
import { ancestorsOf } from '../../../render/dom.js';

/** A horizontal range, in the writing direction. */
export interface Stretch {
  start: number;
  end: number;
}

/** A horizontal line in the viewport. */
export interface Band {
  middle: number;
  isRtl: boolean;
}

/** Anything within this many px of a line's middle is on that line. */
const REACH = 9;
/** A wrapper with this share of the comment's width is its column; a narrower one only wraps some text. */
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

/** The ranges that text, images and links in `element` occupy on the line, skipping parts that match `isLeftOut`. */
export function occupiedRangesOf(
  element: Element,
  band: Band,
  isLeftOut: (part: Element) => boolean,
): Stretch[] {
  const isOnLine = ({ top, bottom }: DOMRect): boolean =>
    top < band.middle + REACH && bottom > band.middle - REACH;
  const rectsOf = (node: Node): DOMRect[] => {
    if (node instanceof Text) return node.data.trim() ? rectsOfText(node) : [];
    if (!(node instanceof Element) || isLeftOut(node)) return [];
    const box = node.getBoundingClientRect();
    const isForScreenReaders = box.width <= 1 && box.height > 0;
    // An element of zero height may contain floats.
    if (isForScreenReaders || (box.height > 0 && !isOnLine(box))) return [];
    // A link is measured whole, as it may have a CSS icon.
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

/** The horizontal range, without padding, of the column of `item` that contains `part`. */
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
