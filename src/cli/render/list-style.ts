// The styles that a prerendered list needs before the script runs.
import baseCss from '../../render/base.css?inline';
import contentCss from '../../render/content.css?inline';
import { shieldOf } from '../../render/default/shield.js';
import themeCss from '../../render/default/theme.css?inline';

/** Only the script sets `data-look`, so the theme's selectors match prerendered markup instead. */
const theme = themeCss.replaceAll('[data-look]', ':has(>[data-prerendered])');

/**
 * Only the script can read the site's layers. By convention, `base` is the one with the reset, below those with classes.
 * Where the site has no such layer, it becomes the highest, and so beats a reset in any other.
 */
export const STYLE =
  `<style data-prerendered>${baseCss}${contentCss}@layer base{${theme}}${shieldOf(theme)}</style>`.replaceAll(
    '\n',
    '',
  );
