/**
 * The same rules, with `revert-layer` for each value. In one of the site's layers, or outside all layers, they void
 * the less specific rules there for just these properties, so that the layers below decide. Class rules are untouched.
 */
export function shieldOf(css: string): string {
  return css.replace(/:[^;{}]+(?=[;}])/g, ':revert-layer');
}
