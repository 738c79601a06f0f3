// Tells whether a floating button hides a control. Each hit test walks the whole page, so boxes are compared first.
import { isInView } from '../../render/hold-view.js';

const CONTROL = 'a[href],button,input,select,textarea,summary';
/** An image may overflow its link. */
const CONTROL_PART = `${CONTROL},:is(${CONTROL}) *`;

/** A thread of zero height may still have visible content. */
function mayShow(thread: Element): boolean {
  return isInView(thread) || thread.getBoundingClientRect().height === 0;
}

/** The controls in `block` and their descendants, skipping threads of `list` that are out of view. */
function controlsIn(block: Element, list: Element | undefined): Element[] {
  const own = block.matches(CONTROL_PART) ? [block] : [];
  if (!list || !block.contains(list)) return [...own, ...block.querySelectorAll(CONTROL_PART)];
  const children = [...block.children].filter((child) => block !== list || mayShow(child));
  return [...own, ...children.flatMap((child) => controlsIn(child, list))];
}

function middleOfOverlap(a: DOMRect, b: DOMRect): [x: number, y: number] | undefined {
  const [left, right] = [Math.max(a.left, b.left), Math.min(a.right, b.right)];
  const [top, bottom] = [Math.max(a.top, b.top), Math.min(a.bottom, b.bottom)];
  return left < right && top < bottom ? [(left + right) / 2, (top + bottom) / 2] : undefined;
}

/** Records the page's controls. The returned function tests whether `button`, wherever it is by then, covers one. */
export function noteControls(button: Element, list: Element | undefined): () => boolean {
  const boxes = controlsIn(document.body, list)
    .filter((part) => !button.contains(part))
    .flatMap((part) => [...part.getClientRects()]);
  const isControl = (element: Element): boolean => !button.contains(element) && !!element.closest(CONTROL);
  /** Boxes that a hit test has confirmed; others may be clipped or hidden. */
  const shown = new Set<DOMRect>();
  return () => {
    const own = button.getBoundingClientRect();
    return boxes.some((box) => {
      const point = middleOfOverlap(own, box);
      if (point && !shown.has(box) && document.elementsFromPoint(...point).some(isControl)) shown.add(box);
      return !!point && shown.has(box);
    });
  };
}
