import css from './base.css?inline';
import { adoptStyles } from './styles.js';

/** Any new sheet costs a pass over the whole page, so a page that shows nothing of ours does without this one. */
export function adoptBaseStyles(...withOthers: string[]): void {
  adoptStyles(css, ...withOthers);
}
