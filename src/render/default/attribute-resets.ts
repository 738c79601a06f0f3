// A reset such as `[type=submit]` or `input:focus` is as specific as a class, so no rule can beat it and lose to classes.
import { rulesIn } from './theme.js';

const THEMED = ':is(comment-form > [data-rendered], [data-look], [data-look] ~ load-more)';

function styleRulesIn(block: CSSStyleSheet | CSSGroupingRule | null): CSSStyleRule[] {
  return rulesIn(block).flatMap((rule) => {
    if (rule instanceof CSSStyleRule) return rule;
    if (rule instanceof CSSImportRule) return styleRulesIn(rule.styleSheet);
    return rule instanceof CSSGroupingRule ? styleRulesIn(rule) : [];
  });
}

/** A rule that has been narrowed names the form, as does one that the site means for it. */
function isReset({ selectorText, style }: CSSStyleRule): boolean {
  if (/[.#]|comment-|load-more/.test(selectorText)) return false;
  const hidesOutline = style.outlineStyle === 'none' || style.outlineWidth === '0px';
  return selectorText.includes('[type') || (selectorText.includes(':focus') && hidesOutline);
}

/** Narrows the site's resets, so that they skip these `controls` in the default theme. Their specificity stays. */
export function exemptFromResets(controls: string[]): void {
  if (controls.length === 0) return;
  const exception = `:where(:not(${THEMED} :is(${controls.join()})))`;
  for (const rule of [...document.styleSheets].flatMap(styleRulesIn).filter(isReset)) {
    // Nothing may follow a pseudo-element.
    const selectors = rule.selectorText
      .split(',')
      .map((each) => (each.includes('::') ? each : each + exception));
    rule.selectorText = selectors.join();
  }
}
