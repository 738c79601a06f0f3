// Works out where a comment's controls go, and how many of them fit there. It only reads the layout.
import type { Item } from '../../../markup/reading/items.js';
import type { ControlLine } from './control-line.js';
import {
  columnOf,
  gapsIn,
  occupiedRangesOf,
  lengthOf,
  rectsOfText,
  stretchOf,
  type Band,
  type Stretch,
} from './free-room.js';
import { isBoxed } from './link-style.js';

export interface Spot {
  /** How many controls fit in the row. */
  count: number;
  /** How far the row has to move. */
  x: number;
  y: number;
}

/** Half the height of an empty line, as in line.css. */
const HALF_A_LINE = 14;
/** A link this many px wider than its label is merely stretched to fill its line. */
const FILLING = 60;
/** Ems per letter, to estimate the width of "More", which is not in the page until it is needed. */
const LETTER = 0.75;

function middleOf({ top, bottom }: DOMRect): number {
  return (top + bottom) / 2;
}

function inkOfComment({ nodes, children }: Item, band: Band, link?: Element): Stretch[] {
  const isLeftOut = (part: Element): boolean =>
    part === link || part.matches('.comment-actions') || children.some(({ element }) => element === part);
  return nodes.flatMap((node) => occupiedRangesOf(node, band, isLeftOut));
}

/** The row's width for each number of visible controls, from one to all. */
function widthsOf({ controls, more, row }: ControlLine): number[] {
  const { columnGap, fontSize } = getComputedStyle(row);
  const [first] = controls;
  const frame = first ? 2 * parseFloat(getComputedStyle(first).paddingRight) : 0;
  const forMore = more.offsetWidth || more.textContent.length * LETTER * parseFloat(fontSize) + frame;
  let width = 0;
  return controls.map((control, place) => {
    width += control.getBoundingClientRect().width + parseFloat(columnGap);
    return place === controls.length - 1 ? width - parseFloat(columnGap) : width + forMore;
  });
}

function spotAt({ row }: ControlLine, band: Band, start: number, count: number): Spot {
  const box = row.getBoundingClientRect();
  const along = start - stretchOf(box, band).start;
  return { count, x: band.isRtl ? -along : along, y: band.middle - middleOf(box) };
}

function countWithin(widths: number[], gap: Stretch | undefined): number {
  return gap ? widths.findLastIndex((width) => width <= lengthOf(gap)) + 1 : 0;
}

function startOfText(line: ControlLine, band: Band): number {
  const [first] = line.textBlocks;
  if (!first) return -Infinity;
  return (
    stretchOf(first.getBoundingClientRect(), band).start +
    parseFloat(getComputedStyle(first).paddingInlineStart)
  );
}

function bandAt(line: ControlLine, middle: number): Band {
  return { middle, isRtl: getComputedStyle(line.row).direction === 'rtl' };
}

/** Undefined if not even the first control fits on either side of the link. */
export function spotBeside(link: HTMLElement, line: ControlLine): Spot | undefined {
  const box = link.getBoundingClientRect();
  if (box.width === 0) return undefined;
  const label = [...link.childNodes].find((node) => node instanceof Text && node.data.trim());
  const textBox = (label && rectsOfText(label)[0]) ?? box;
  const own = !isBoxed(link) && box.width > textBox.width + FILLING ? textBox : box;
  const band = bandAt(line, middleOf(isBoxed(link) ? box : textBox));
  const anchor = stretchOf(own, band);

  const column = columnOf(link, line.item.element, band);
  const start = Math.max(column.start, Math.min(startOfText(line, band), anchor.start));
  const ink = [anchor, ...inkOfComment(line.item, band, link)];
  const widths = widthsOf(line);
  const distance = parseFloat(getComputedStyle(line.row).columnGap);
  const gaps = gapsIn({ start, end: column.end }, ink, distance).filter(
    (gap) => countWithin(widths, gap) > 0,
  );
  const [after, before] = [
    gaps.find((gap) => gap.start >= anchor.end),
    gaps.findLast((gap) => gap.end <= anchor.start),
  ];
  const [countAfter, countBefore] = [countWithin(widths, after), countWithin(widths, before)];
  if (after && countAfter >= countBefore) return spotAt(line, band, after.start, countAfter);
  return before && spotAt(line, band, before.end - (widths[countBefore - 1] ?? 0), countBefore);
}

function bandOf(room: HTMLElement, line: ControlLine): Band {
  const { top, height } = room.getBoundingClientRect();
  // A zero-height line lies in the margin below the comment's text.
  const above = height === 0 ? line.textBlocks.at(-1)?.getBoundingClientRect().bottom : undefined;
  return bandAt(line, (above ?? top) + HALF_A_LINE);
}

export function spotIn(room: HTMLElement, line: ControlLine): Spot {
  const band = bandOf(room, line);
  const column = columnOf(room, line.item.element, band);
  const start = Math.max(column.start, startOfText(line, band));
  return spotAt(line, band, start, Math.max(1, countWithin(widthsOf(line), { start, end: column.end })));
}

/** Whether controls on a zero-height line would cover nothing of this comment or the `next`. */
export function isClear(room: HTMLElement, line: ControlLine, next: Item | undefined): boolean {
  const band = bandOf(room, line);
  const start = startOfText(line, band);
  return [line.item, ...(next ? [next] : [])]
    .flatMap((item) => inkOfComment(item, band))
    .every(({ end }) => end <= start);
}
