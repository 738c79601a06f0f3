import { ancestorsOf } from '../../render/dom.js';
import { isInView } from '../../render/hold-view.js';

/** Around a bar that the reader does not see arrive, and around one that they do. */
const EASY = 12;
const TIGHT = 2;

/** Where whatever stands above `element` ends. */
function bottomAbove(element: Element): number {
  for (let block = element.previousElementSibling; block; block = block.previousElementSibling) {
    const { height, bottom } = block.getBoundingClientRect();
    if (height > 1) return bottom;
  }
  const [parent = element] = ancestorsOf(element);
  return parent.getBoundingClientRect().top;
}

function topOf(element: Element): number {
  return element.getBoundingClientRect().top;
}

/**
 * Has a bar that stands somewhere above `below` use the margins there, so that only what those lack moves the page.
 * Where nothing will stand between the two, it `sparesList`: to change the list's own margin would restyle each of its threads.
 */
export function fitIntoGap(bar: HTMLElement, below: HTMLElement, sparesList: boolean): void {
  // Measured from what is above, as the browser may scroll to make up for a change.
  const distance = (): number => topOf(below) - bottomAbove(bar);
  bar.style.cssText = 'display: none';
  below.style.removeProperty('margin-top');
  const before = distance();
  if (!sparesList) below.style.setProperty('margin-top', '0', 'important');
  const margin = parseFloat(getComputedStyle(below).marginTop) || 0;
  bar.style.cssText = `margin-block: 0 ${-margin}px !important`;
  bar.style.setProperty('margin-top', `${Math.min(0, bottomAbove(bar) - topOf(bar))}px`, 'important');
  bar.style.paddingBlock = `${Math.max((before - distance()) / 2, isInView(bar) ? TIGHT : EASY)}px`;
}
