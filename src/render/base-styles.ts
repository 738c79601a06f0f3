import css from './base.css?inline';
import { adoptStyles } from './styles.js';

/** Called on demand: any new sheet restyles the whole page, which a page that shows nothing of ours is spared. */
export function adoptBaseStyles(...withOthers: string[]): void {
  adoptStyles(css, ...withOthers);
}
