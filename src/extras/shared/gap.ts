import { ancestorsOf } from '../../render/dom.js';
import { isInView, topOf } from '../../render/hold-view.js';

/** Padding in px for a bar inserted out of view (`WIDE_PADDING`) or in view (`NARROW_PADDING`). */
const WIDE_PADDING = 12;
const NARROW_PADDING = 2;

/** The bottom edge of the content above `element`. */
function bottomAbove(element: Element): number {
  for (let block = element.previousElementSibling; block; block = block.previousElementSibling) {
    const { height, bottom } = block.getBoundingClientRect();
    if (height > 1) return bottom;
  }
  const [parent = element] = ancestorsOf(element);
  return topOf(parent);
}

/**
 * Fits a bar into the margins above `below`, so that the page moves only by the space that they lack.
 * Pass `keepsListMargin` if nothing will come between the two: changing the list's margin restyles all its threads.
 */
export function fitIntoGap(bar: HTMLElement, below: HTMLElement, keepsListMargin: boolean): void {
  // Measured from the content above, as scroll anchoring may move the viewport.
  const distance = (): number => topOf(below) - bottomAbove(bar);
  bar.style.cssText = 'display: none';
  below.style.removeProperty('margin-top');
  const before = distance();
  if (!keepsListMargin) below.style.setProperty('margin-top', '0', 'important');
  const margin = parseFloat(getComputedStyle(below).marginTop) || 0;
  bar.style.cssText = `margin-block: 0 ${-margin}px !important`;
  bar.style.setProperty('margin-top', `${Math.min(0, bottomAbove(bar) - topOf(bar))}px`, 'important');
  bar.style.paddingBlock = `${Math.max((before - distance()) / 2, isInView(bar) ? NARROW_PADDING : WIDE_PADDING)}px`;
}
