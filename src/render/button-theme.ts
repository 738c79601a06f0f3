import { followStyleOf } from './restyle.js';
import { replaceStyles } from './styles.js';

const BUTTON_STYLE =
  'color background-color background-image border border-radius box-shadow padding font-family font-size font-weight line-height letter-spacing text-transform';

/** The properties in which the button has differed from its model. */
const taken = new Set<string>();

/** Styles "Load more" like the form's button. The rule has type specificity, so the site's own rules still win. */
export function adoptButtonTheme(model: Element, button: Element, signal: AbortSignal): void {
  followStyleOf(model, signal, () => {
    const [wanted, own] = [getComputedStyle(model), getComputedStyle(button)];
    // The browser's default border means that the site has not styled its button.
    if (wanted.border.includes('outset')) return;
    const names = BUTTON_STYLE.split(' ');
    for (const name of names)
      if (wanted.getPropertyValue(name) !== own.getPropertyValue(name)) taken.add(name);
    const declarations = names
      .filter((name) => taken.has(name))
      .map((name) => `${name}:${wanted.getPropertyValue(name)}`);
    replaceStyles('button-look', `:where(load-more:not([data-look]~*))>button{${declarations.join(';')}}`);
  });
}
