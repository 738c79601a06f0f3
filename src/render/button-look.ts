import { adoptStyles } from './styles.js';

const LOOK =
  'color background-color background-image border border-radius box-shadow padding font-family font-size font-weight line-height letter-spacing text-transform';

/** Makes "Load more" look like the form's own button. The rule weighs one tag, so the site's own for it still win. */
export function adoptButtonLook(model: Element, button: Element): void {
  const [wanted, own] = [getComputedStyle(model), getComputedStyle(button)];
  const differing = LOOK.split(' ').filter(
    (name) => wanted.getPropertyValue(name) !== own.getPropertyValue(name),
  );
  const declarations = differing.map((name) => `${name}:${wanted.getPropertyValue(name)}`);
  // The site has not styled a button that still has the browser's border.
  if (!wanted.border.includes('outset')) adoptStyles(`:where(load-more)>button{${declarations.join(';')}}`);
}
