import { followStyleOf } from './restyle.js';
import { replaceStyles } from './styles.js';

const BUTTON_STYLE =
  'color background-color background-image border border-radius box-shadow padding font-family font-size font-weight line-height letter-spacing text-transform';

/** The properties that the site's own rules do not give the button. */
const taken = new Set<string>();

/** Makes "Load more" look like the form's own button. The rule weighs one tag, so the site's own for it still win. */
export function adoptButtonTheme(model: Element, button: Element, signal: AbortSignal): void {
  followStyleOf(model, signal, () => {
    const [wanted, own] = [getComputedStyle(model), getComputedStyle(button)];
    // The site has not styled a button that still has the browser's border.
    if (wanted.border.includes('outset')) return;
    const names = BUTTON_STYLE.split(' ');
    for (const name of names)
      if (wanted.getPropertyValue(name) !== own.getPropertyValue(name)) taken.add(name);
    const declarations = names
      .filter((name) => taken.has(name))
      .map((name) => `${name}:${wanted.getPropertyValue(name)}`);
    replaceStyles('button-look', `:where(load-more)>button{${declarations.join(';')}}`);
  });
}
