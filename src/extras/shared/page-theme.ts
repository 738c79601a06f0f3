// Copies colours, font and corner radius from the page, so that the controls match the site.
import { ancestorsOf } from '../../render/dom.js';
import { followStyleOf } from '../../render/restyle.js';
import { replaceStyles } from '../../render/styles.js';

let current: string | undefined;

function opaqueBackgroundOf(element: Element): string | undefined {
  const { backgroundColor } = getComputedStyle(element);
  return /^rgba|\/|transparent/.test(backgroundColor) ? undefined : backgroundColor;
}

export function isSeeThrough(color: string): boolean {
  return /^transparent|[,/] 0\)$/.test(color) && !color.startsWith('rgb(');
}

export function copyStyle(model: Element, element: HTMLElement, names: string[]): void {
  const style = getComputedStyle(model);
  for (const name of names) element.style.setProperty(name, style.getPropertyValue(name));
}

/** Copies the style of the site's button. If that has no background, the page's colours are used, inverted. */
function pageThemeOf(model: Element | null | undefined, place: Element): string {
  const { color, borderStartStartRadius, fontFamily } = getComputedStyle(model ?? place);
  const isNative = !!model && getComputedStyle(model).borderTop.startsWith('2px outset');
  const background = model && !isNative ? opaqueBackgroundOf(model) : undefined;
  const pageBackground = [place, ...ancestorsOf(place)].map(opaqueBackgroundOf).find(Boolean) ?? 'Canvas';
  return `[data-extra] {
    --page-accent: ${background ?? getComputedStyle(place).color};
    --page-on-accent: ${background ? color : pageBackground};
    --page-radius: ${model && !isNative ? borderStartStartRadius : '0.3em'};
    --page-font: ${isNative ? getComputedStyle(place).fontFamily : fontFamily};
  }`;
}

function update(theme: string): void {
  if (theme !== current) replaceStyles('page-look', theme);
  current = theme;
}

/** Reads the page's theme and follows its changes. The first call returns the CSS, to share one sheet with other CSS. */
export function followPageTheme(
  model: Element | null | undefined,
  place: Element,
  signal: AbortSignal,
): string | undefined {
  const isFirst = !current;
  followStyleOf(model ?? place, signal, () => {
    const theme = pageThemeOf(model, place);
    current ??= theme;
    update(theme);
  });
  return isFirst ? current : undefined;
}
