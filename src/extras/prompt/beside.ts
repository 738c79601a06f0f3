// Where the page has no room for the prompt's line and the reader would see it arrive, it starts beside the heading.
import { isInView } from '../../render/hold-view.js';
import { textNodesOf } from '../../render/text-nodes.js';
import { blockAbove } from '../shared/gap.js';

function coversText(button: Element, block: Element): boolean {
  const box = button.getBoundingClientRect();
  const range = new Range();
  return textNodesOf(block).some((text) => {
    range.selectNode(text);
    return [...range.getClientRects()].some(
      ({ left, right, top, bottom }) =>
        left < box.right && right > box.left && top < box.bottom && bottom > box.top,
    );
  });
}

/** Takes the button out of the flow if that covers nothing. Once it is out of view, it gets its line and `onGrow` is called. */
export function putBeside(
  bar: HTMLElement,
  button: Element,
  onGrow: () => void,
  signal: AbortSignal,
): boolean {
  const heading = blockAbove(bar);
  if (!heading || !isInView(bar) || bar.hasAttribute('data-beside')) return false;
  bar.dataset.beside = '';
  if (coversText(button, heading)) {
    delete bar.dataset.beside;
    return false;
  }
  const observer = new IntersectionObserver((entries) => {
    if (entries.at(-1)?.isIntersecting) return;
    observer.disconnect();
    onGrow();
  });
  observer.observe(button);
  signal.addEventListener('abort', () => observer.disconnect());
  return true;
}
