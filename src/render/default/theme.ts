import { adoptStyles } from '../styles.js';
import controlsCss from './controls.css?inline';
import layoutCss from './theme.css?inline';

const OWN_LAYER = 'comment-elements';
const PROBE = 'comment-look-probe';

/** A part of the default theme, and the tags that show whether a CSS reset has undone it. */
interface Part {
  css: string;
  tags: string[];
  isBare(style: CSSStyleDeclaration): boolean;
}

function hasNoPadding({ paddingLeft }: CSSStyleDeclaration): boolean {
  return paddingLeft === '0px';
}

function hasNoEdge({ borderBottomWidth, backgroundColor, boxShadow }: CSSStyleDeclaration): boolean {
  return borderBottomWidth === '0px' && backgroundColor === 'rgba(0, 0, 0, 0)' && boxShadow === 'none';
}

const PARTS: Part[] = [
  { css: layoutCss, tags: ['ul', 'li'], isBare: hasNoPadding },
  {
    css: controlsCss,
    tags: ['textarea', 'input', 'button'],
    isBare: (style) => hasNoPadding(style) || hasNoEdge(style),
  },
  {
    css: 'comment-list:where([data-look]) :where(.comment-content a){text-decoration-line:underline}',
    tags: ['a'],
    isBare: ({ textDecorationLine }) => textDecorationLine === 'none',
  },
];

let isAdopted = false;

function layersIn(sheet: CSSStyleSheet): string[] {
  try {
    return [...sheet.cssRules].flatMap((rule) => {
      if (rule instanceof CSSLayerStatementRule) return [...rule.nameList];
      if (rule instanceof CSSLayerBlockRule) return [rule.name];
      return rule instanceof CSSImportRule ? (rule.layerName ?? []) : [];
    });
  } catch {
    // Reading a cross-origin sheet's rules throws.
    return [];
  }
}

/** The probe's rule has type specificity, like each rule of the theme. */
function probeRuleOf({ tags }: Part): string {
  return `${PROBE}>:where(${tags.join()}){padding:1px;border:1px solid;text-decoration:underline}`;
}

function adoptIn(layer: string | undefined, rules: string): void {
  adoptStyles(layer ? `@layer ${layer}{${rules}}` : rules);
}

/** Whether the site's element rules beat the probe's, and leave one of the part's tags unstyled. */
function isReset({ tags, isBare }: Part): boolean {
  const probe = document.createElement(PROBE);
  probe.hidden = true;
  probe.append(...tags.map((tag) => document.createElement(tag)));
  document.body.append(probe);
  const hasBare = [...probe.children].some((element) => isBare(getComputedStyle(element)));
  probe.remove();
  return hasBare;
}

/** Repeats parts of the theme in the lowest layer where they beat a reset. Class rules there and above still win. */
function outrankResets(): void {
  const bareParts = new Set(PARTS.filter(isReset));
  if (bareParts.size === 0) return;
  const layers = [...new Set([...document.styleSheets].flatMap(layersIn))].filter(Boolean);
  for (const layer of [...layers, undefined]) {
    for (const part of bareParts) {
      adoptIn(layer, probeRuleOf(part));
      if (layer && isReset(part)) continue;
      adoptIn(layer, part.css);
      bareParts.delete(part);
    }
  }
}

/** Adds the default theme for rendered comments and forms, in a cascade layer where the site's own rules beat it. */
export function adoptDefaultTheme(): void {
  if (isAdopted) return;
  isAdopted = true;
  // The first layer declared has the lowest priority, so ours is declared ahead of the site's.
  [...document.styleSheets]
    .find((sheet) => layersIn(sheet).length > 0)
    ?.insertRule(`@layer ${OWN_LAYER};`, 0);
  adoptIn(OWN_LAYER, PARTS.map((part) => part.css + probeRuleOf(part)).join(''));
  outrankResets();
  const onLoad = ({ target }: Event): void => {
    if (target instanceof HTMLLinkElement || target instanceof HTMLStyleElement) outrankResets();
  };
  document.addEventListener('load', onLoad, true);
}
