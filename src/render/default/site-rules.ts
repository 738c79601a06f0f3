// Adjusts the site's own selectors, where specificity alone cannot tell a reset from a rule that is meant for the comments.

const NARROWED = ':where(:not(:is(comment-form > [data-rendered], [data-look], [data-look] ~ load-more)';
const NAMES_ELEMENT = /(^|[\s,>+~(])comment-(list|form)(?![\w-])/;
/** Matches anything, and has as many type selectors as the theme's rules. */
const RAISE = ':not(_ _ _ _)';

export function rulesIn(block: CSSStyleSheet | CSSGroupingRule | null): CSSRule[] {
  try {
    return [...(block?.cssRules ?? [])];
  } catch {
    // Reading a cross-origin sheet's rules throws.
    return [];
  }
}

function styleRulesIn(block: CSSStyleSheet | CSSGroupingRule | null): CSSStyleRule[] {
  return rulesIn(block).flatMap((rule) => {
    // A nested rule is as specific as its parent, so those of a class rule are left out.
    if (rule instanceof CSSStyleRule)
      return /[.#]/.test(rule.selectorText) ? rule : [rule, ...styleRulesIn(rule)];
    if (rule instanceof CSSImportRule) return styleRulesIn(rule.styleSheet);
    return rule instanceof CSSGroupingRule ? styleRulesIn(rule) : [];
  });
}

function siteRules(): CSSStyleRule[] {
  const isOurs = ({ ownerNode }: CSSStyleSheet): boolean =>
    ownerNode instanceof Element && ownerNode.matches('[data-prerendered]');
  return [...document.styleSheets].filter((sheet) => !isOurs(sheet)).flatMap(styleRulesIn);
}

function extendSelectors(rule: CSSStyleRule, suffix: string, only = /./): void {
  // Nothing may follow a pseudo-element.
  const selectors = rule.selectorText
    .split(',')
    .map((each) => (only.test(each) && !each.includes('::') ? each + suffix : each));
  rule.selectorText = selectors.join();
}

/** Lets a rule such as `comment-list li` beat the theme, though it has no class. It still loses to the site's class rules. */
export function raiseElementRules(): void {
  for (const rule of siteRules()) {
    const { selectorText } = rule;
    if (NAMES_ELEMENT.test(selectorText) && !selectorText.includes(RAISE) && !selectorText.includes(NARROWED))
      extendSelectors(rule, RAISE, NAMES_ELEMENT);
  }
}

/** A rule that has been narrowed names the form, as does one that the site means for it. */
function isReset({ selectorText, style }: CSSStyleRule): boolean {
  if (/[.#]|comment-|load-more/.test(selectorText)) return false;
  const hidesOutline =
    style.outlineStyle === 'none' || style.outlineWidth === '0px' || style.outlineColor === 'transparent';
  return /\[type|:not\(\[/.test(selectorText) || (selectorText.includes(':focus') && hidesOutline);
}

/**
 * Narrows resets such as `[type=submit]` or `input:focus`, so that they skip these `controls` in the default theme.
 * They are as specific as a class, so no rule could beat them and lose to classes.
 */
export function exemptFromResets(controls: string[]): void {
  if (controls.length === 0) return;
  for (const rule of siteRules().filter(isReset))
    extendSelectors(rule, `${NARROWED} :is(${controls.join()})))`);
}
