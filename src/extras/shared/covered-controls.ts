// Tells whether a floating button hides a control. Each hit test walks the whole page, so boxes are compared first.
import { isInView } from '../../render/hold-view.js';

const CONTROL = 'a[href],button,input,select,textarea,summary';
/** A picture may reach out of the link that holds it. */
const CONTROL_PART = `${CONTROL},:is(${CONTROL}) *`;

/** One without height may still hold something that shows. */
function mayShow(thread: Element): boolean {
  return isInView(thread) || thread.getBoundingClientRect().height === 0;
}

/** The controls in `block` and their parts, but for those in threads of `list` that are out of view. */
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

/** Notes where the page has controls. The result tells whether `button` covers one, wherever it stands by then. */
export function noteControls(button: Element, list: Element | undefined): () => boolean {
  const boxes = controlsIn(document.body, list)
    .filter((part) => !button.contains(part))
    .flatMap((part) => [...part.getClientRects()]);
  const isControl = (element: Element): boolean => !button.contains(element) && !!element.closest(CONTROL);
  /** A box may be clipped or hidden. */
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
