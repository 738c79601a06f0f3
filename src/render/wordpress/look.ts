import { adoptStyles } from '../styles.js';
import css from './look.css?inline';

let isAdopted = false;

/** Adds the default look for rendered comments and forms, in a cascade layer where the site's own rules beat it. */
export function adoptLook(): void {
  if (isAdopted) return;
  isAdopted = true;
  // The layer that is named first is the weakest, so ours is named ahead of any that the site has.
  for (const sheet of document.styleSheets) {
    try {
      if (![...sheet.cssRules].some((rule) => /^@(layer|import.*layer)/.test(rule.cssText))) continue;
      sheet.insertRule('@layer comment-elements;', 0);
      break;
    } catch {
      // Another origin's sheet is closed to scripts.
    }
  }
  adoptStyles(`@layer comment-elements{${css}}`);
}
