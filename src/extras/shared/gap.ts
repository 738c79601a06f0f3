import { isInView, topOf } from '../../render/hold-view.js';

/** Padding in px for bars inserted out of view (`WIDE_PADDING`) or in view (`NARROW_PADDING`). */
const WIDE_PADDING = 12;
const NARROW_PADDING = 2;

/** Whether a first child may reach up into the margin of `parent`, as that draws no edge of its own. */
function isOpenAtTop(parent: Element): boolean {
  const { display, overflowY, paddingTop, borderTopWidth } = getComputedStyle(parent);
  return display === 'block' && overflowY === 'visible' && paddingTop === '0px' && borderTopWidth === '0px';
}

/** The nearest element before `element` that takes up room, or else the ancestor that encloses it at the top. */
function neighbourAbove(element: Element): Element {
  for (let block = element.previousElementSibling; block; block = block.previousElementSibling) {
    if (block.getBoundingClientRect().height > 1) return block;
  }
  const parent = element.parentElement;
  return parent && isOpenAtTop(parent) ? neighbourAbove(parent) : (parent ?? element);
}

export function blockAbove(element: Element): Element | undefined {
  const neighbour = neighbourAbove(element);
  return neighbour.contains(element) ? undefined : neighbour;
}

/** The bottom edge of the content above `element`. */
function bottomAbove(element: Element): number {
  const neighbour = neighbourAbove(element);
  return neighbour.contains(element) ? topOf(neighbour) : neighbour.getBoundingClientRect().bottom;
}

/**
 * Fits adjacent bars into the margins above `below`, so that the page moves only by the space that they lack, which is returned.
 * Pass `keepsListMargin` if nothing will come between them and the list: changing its margin restyles all its threads.
 */
export function fitIntoGap(bars: HTMLElement[], below: HTMLElement, keepsListMargin: boolean): number {
  const [first, last] = [bars[0], bars.at(-1)];
  if (!first || !last) return 0;
  // Measured from the content above, as scroll anchoring may move the viewport.
  const distance = (): number => topOf(below) - bottomAbove(first);
  for (const bar of bars) bar.style.cssText = 'display: none';
  below.style.removeProperty('margin-top');
  const before = distance();
  if (!keepsListMargin) below.style.setProperty('margin-top', '0', 'important');
  const margin = parseFloat(getComputedStyle(below).marginTop) || 0;
  for (const bar of bars) bar.style.cssText = `margin-block: 0 ${bar === last ? -margin : 0}px !important`;
  first.style.setProperty('margin-top', `${Math.min(0, bottomAbove(first) - topOf(first))}px`, 'important');
  const spare = (before - distance()) / 2;
  const padding = Math.max(spare, isInView(first) ? NARROW_PADDING : WIDE_PADDING);
  first.style.paddingTop = last.style.paddingBottom = `${padding}px`;
  return 2 * (padding - spare);
}
