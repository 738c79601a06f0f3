// The styles that a prerendered list needs before the script runs.
import baseCss from '../../render/base.css?inline';
import contentCss from '../../render/content.css?inline';
import themeCss from '../../render/default/theme.css?inline';

/** Only the script sets `data-look`, so the theme's selectors match prerendered markup instead. */
export const STYLE =
  `<style data-prerendered>${baseCss}${contentCss}@layer comment-elements{${themeCss.replaceAll(
    '[data-look]',
    ':has([data-prerendered])',
  )}}</style>`.replaceAll('\n', '');
