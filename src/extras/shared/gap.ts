import { ancestorsOf } from '../../render/dom.js';
import { isInView, topOf } from '../../render/hold-view.js';

/** Padding in px for bars inserted out of view (`WIDE_PADDING`) or in view (`NARROW_PADDING`). */
const WIDE_PADDING = 12;
const NARROW_PADDING = 2;

/** The nearest element before `element` that takes up room. */
export function blockAbove(element: Element): Element | undefined {
  for (let block = element.previousElementSibling; block; block = block.previousElementSibling) {
    if (block.getBoundingClientRect().height > 1) return block;
  }
  return undefined;
}

/** The bottom edge of the content above `element`. */
function bottomAbove(element: Element): number {
  const [parent = element] = ancestorsOf(element);
  return blockAbove(element)?.getBoundingClientRect().bottom ?? topOf(parent);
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
