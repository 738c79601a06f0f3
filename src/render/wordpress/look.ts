import { adoptStyles } from '../styles.js';
import css from './look.css?inline';

const OWN_LAYER = 'comment-elements';
const PROBE = 'comment-look-probe';
/** It weighs one tag, as each rule of the look does. */
const PROBE_RULE = `${PROBE}>*{padding:1px;border:1px solid}`;

let isAdopted = false;

function layersIn(sheet: CSSStyleSheet): string[] {
  try {
    return [...sheet.cssRules].flatMap((rule) => {
      if (rule instanceof CSSLayerStatementRule) return [...rule.nameList];
      if (rule instanceof CSSLayerBlockRule) return [rule.name];
      return rule instanceof CSSImportRule ? (rule.layerName ?? []) : [];
    });
  } catch {
    // Another origin's sheet is closed to scripts.
    return [];
  }
}

function adoptIn(layer: string | undefined, rules: string): void {
  adoptStyles(layer ? `@layer ${layer}{${rules}}` : rules);
}

/** Whether the site's rules for bare elements beat the probe's, and leave one without padding or without any edge. */
function isReset(): boolean {
  const probe = document.createElement(PROBE);
  probe.hidden = true;
  probe.append(...['textarea', 'input', 'button', 'li'].map((tag) => document.createElement(tag)));
  document.documentElement.append(probe);
  const isBare = [...probe.children].some((element) => {
    const { paddingLeft, borderBottomWidth, backgroundColor, boxShadow } = getComputedStyle(element);
    const hasEdge =
      borderBottomWidth !== '0px' || backgroundColor !== 'rgba(0, 0, 0, 0)' || boxShadow !== 'none';
    return paddingLeft === '0px' || (!hasEdge && element.localName !== 'li');
  });
  probe.remove();
  return isBare;
}

/** Repeats the look in the weakest place where it beats a reset. The site's class rules there and above still win. */
function outrankReset(): void {
  if (!isReset()) return;
  const layers = [...new Set([...document.styleSheets].flatMap(layersIn))].filter(Boolean);
  for (const layer of [...layers, undefined]) {
    adoptIn(layer, PROBE_RULE);
    if (!layer || !isReset()) return adoptIn(layer, css);
  }
}

/** Adds the default look for rendered comments and forms, in a cascade layer where the site's own rules beat it. */
export function adoptLook(): void {
  if (isAdopted) return;
  isAdopted = true;
  // The layer that is named first is the weakest, so ours is named ahead of any that the site has.
  [...document.styleSheets]
    .find((sheet) => layersIn(sheet).length > 0)
    ?.insertRule(`@layer ${OWN_LAYER};`, 0);
  adoptIn(OWN_LAYER, css);
  adoptIn(OWN_LAYER, PROBE_RULE);
  outrankReset();
  document.addEventListener(
    'load',
    ({ target }) => target instanceof HTMLLinkElement && outrankReset(),
    true,
  );
}
