// The styles that controls copy from the theme's Reply link, so that they match it.
import { isSeeThrough } from '../page-theme.js';

const TYPE = [
  'color',
  'font-family',
  'font-size',
  'font-style',
  'font-weight',
  'letter-spacing',
  'text-transform',
  'text-decoration-line',
];
const BOX = ['background-color', 'border-top', 'border-top-left-radius', 'padding-top', 'padding-right'];

/** Whether the theme draws the link as a button. */
export function isBoxed(link: Element): boolean {
  const { backgroundColor, borderTopWidth, borderTopColor } = getComputedStyle(link);
  return !isSeeThrough(backgroundColor) || (parseFloat(borderTopWidth) > 0 && !isSeeThrough(borderTopColor));
}

/** The link's styles as the custom properties that line.css uses. */
export function styleOf(link: Element | undefined): Map<string, string> {
  const style = link && getComputedStyle(link);
  const taken = link && isBoxed(link) ? [...TYPE, ...BOX] : TYPE;
  return new Map(
    [...TYPE, ...BOX].map((name) => [
      `--link-${name}`,
      (taken.includes(name) && style?.getPropertyValue(name)) || '',
    ]),
  );
}
