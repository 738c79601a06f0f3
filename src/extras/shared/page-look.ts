// Takes colour, shape and alignment from the page, so that the controls seem to be the site's own.
import { ancestorsOf } from '../../render/dom.js';
import { adoptStyles } from '../../render/styles.js';

function opaqueBackgroundOf(element: Element): string | undefined {
  const { backgroundColor } = getComputedStyle(element);
  return /^rgba|\/|transparent/.test(backgroundColor) ? undefined : backgroundColor;
}

/** The site's own button is the model. Where that has no colour, the page's are used the other way round. */
export function adoptPageLook(model: Element | null | undefined, place: Element): void {
  const { color, borderStartStartRadius, fontFamily } = getComputedStyle(model ?? place);
  const isNative = !!model && getComputedStyle(model).borderTop.startsWith('2px outset');
  const background = model && !isNative ? opaqueBackgroundOf(model) : undefined;
  const paper = [place, ...ancestorsOf(place)].map(opaqueBackgroundOf).find(Boolean) ?? 'Canvas';
  adoptStyles(`[data-extra] {
    --page-accent: ${background ?? getComputedStyle(place).color};
    --page-on-accent: ${background ? color : paper};
    --page-radius: ${model && !isNative ? borderStartStartRadius : '0.3em'};
    --page-font: ${isNative ? getComputedStyle(place).fontFamily : fontFamily};
  }`);
}

/** A list's padding that holds its numbers belongs to its content. */
function paddingOf(element: Element, side: 'Left' | 'Right'): number {
  const style = getComputedStyle(element);
  return element.matches('ol,ul') && style.listStyleType !== 'none' ? 0 : parseFloat(style[`padding${side}`]);
}

/** How far the content of `model` lies inside `element`, on the left and on the right. */
export function insetsTo(model: Element, element: Element): string {
  const [inner, outer] = [model.getBoundingClientRect(), element.getBoundingClientRect()];
  const left = inner.left + paddingOf(model, 'Left') - outer.left;
  const right = outer.right - inner.right + paddingOf(model, 'Right');
  // A model that is hidden, or stands beside the element, tells nothing.
  const fits = inner.width > 0 && left + right < outer.width / 2;
  return fits ? `0 ${Math.max(right, 0)}px 0 ${Math.max(left, 0)}px` : '';
}
