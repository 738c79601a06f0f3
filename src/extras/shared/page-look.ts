// Takes colour and shape from the page, so that the controls seem to be the site's own.
import { ancestorsOf } from '../../render/dom.js';
import { followLookOf } from '../../render/restyle.js';
import { adoptStyles } from '../../render/styles.js';

function opaqueBackgroundOf(element: Element): string | undefined {
  const { backgroundColor } = getComputedStyle(element);
  return /^rgba|\/|transparent/.test(backgroundColor) ? undefined : backgroundColor;
}

export function isSeeThrough(color: string): boolean {
  return /^transparent|[,/] 0\)$/.test(color) && !color.startsWith('rgb(');
}

/** Gives `element` the values that `model` has for some properties. */
export function copyStyle(model: Element, element: HTMLElement, names: string[]): void {
  const style = getComputedStyle(model);
  for (const name of names) element.style.setProperty(name, style.getPropertyValue(name));
}

/** The site's own button is the model. Where that has no colour, the page's are used the other way round. */
function pageLookOf(model: Element | null | undefined, place: Element): string {
  const { color, borderStartStartRadius, fontFamily } = getComputedStyle(model ?? place);
  const isNative = !!model && getComputedStyle(model).borderTop.startsWith('2px outset');
  const background = model && !isNative ? opaqueBackgroundOf(model) : undefined;
  const paper = [place, ...ancestorsOf(place)].map(opaqueBackgroundOf).find(Boolean) ?? 'Canvas';
  return `[data-extra] {
    --page-accent: ${background ?? getComputedStyle(place).color};
    --page-on-accent: ${background ? color : paper};
    --page-radius: ${model && !isNative ? borderStartStartRadius : '0.3em'};
    --page-font: ${isNative ? getComputedStyle(place).fontFamily : fontFamily};
  }`;
}

/** Reads the look now, and follows its changes. Calling the result adds it to the page. */
export function followPageLook(
  model: Element | null | undefined,
  place: Element,
  signal: AbortSignal,
): () => void {
  let look: string | undefined;
  followLookOf(model ?? place, signal, () => {
    const isFirst = !look;
    look = pageLookOf(model, place);
    if (!isFirst) adoptStyles(look, 'page-look');
  });
  return () => look && adoptStyles(look, 'page-look');
}
