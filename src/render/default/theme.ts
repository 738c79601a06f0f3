// The default theme is in the lowest cascade layer, and is shielded from the element rules of each layer above.
import { adoptStyles } from '../styles.js';
import { shieldOf } from './shield.js';
import { raiseElementRules, rulesIn } from './site-rules.js';
import listCss from './theme.css?inline';

const OWN_LAYER = 'comment-elements';

/** One of the site's layers. Only one with a `name` can be added to from another sheet. */
interface Layer {
  name?: string;
  block: CSSStyleSheet | CSSLayerBlockRule;
}

const shields = new Set<string>();
/** The shields that have been put into each layer without a name. */
const inserted = new WeakMap<Layer['block'], Set<string>>();

/** `path` is the start of their names, or undefined inside a layer without a name. */
function layersIn(parent: CSSStyleSheet | CSSGroupingRule, path: string | undefined): Layer[] {
  return rulesIn(parent).flatMap((rule) => {
    if (rule instanceof CSSConditionRule) return layersIn(rule, path);
    const isImport = rule instanceof CSSImportRule;
    const block = isImport ? rule.styleSheet : rule instanceof CSSLayerBlockRule && rule;
    if (!block) return [];
    const own = isImport ? rule.layerName : (rule as CSSLayerBlockRule).name;
    if (own === null) return layersIn(block, path);
    const name = own && path !== undefined ? path + own : undefined;
    return [{ name, block }, ...layersIn(block, name && `${name}.`)];
  });
}

function insertOnce({ block }: Layer, css: string): void {
  const present = inserted.get(block) ?? new Set();
  if (!present.has(css)) block.insertRule(`@media all{${css}}`, rulesIn(block).length);
  inserted.set(block, present.add(css));
}

function raiseShields(...withOthers: string[]): void {
  const sheets = [...document.styleSheets];
  // The first layer declared has the lowest priority, so ours is declared ahead of the site's.
  const first = sheets.find(
    (sheet) => layersIn(sheet, '')[0] ?? rulesIn(sheet).some((rule) => rule instanceof CSSLayerStatementRule),
  );
  const statement = `@layer ${OWN_LAYER};`;
  if (first && first.cssRules[0]?.cssText !== statement) first.insertRule(statement, 0);

  const texts = [...withOthers, ...shields];
  for (const layer of sheets.flatMap((sheet) => layersIn(sheet, ''))) {
    for (const css of shields) {
      if (!layer.name) insertOnce(layer, css);
      else if (layer.name !== OWN_LAYER) texts.push(`@layer ${layer.name}{${css}}`);
    }
  }
  adoptStyles(...texts);
  raiseElementRules();
}

/** Calls `update` whenever the site adds a style sheet. */
export function onStyleSheet(update: () => void, signal?: AbortSignal): void {
  const onLoad = ({ target }: Event): void => {
    if (target instanceof HTMLLinkElement || target instanceof HTMLStyleElement) update();
  };
  document.addEventListener('load', onLoad, { capture: true, signal });
}

/** Adds the default theme, with further `shielded` parts, and `yielding` ones that the site's element rules beat. */
export function adoptDefaultTheme(shielded: string[] = [], yielding: string[] = []): void {
  if (shields.size === 0) onStyleSheet(raiseShields);
  const parts = [listCss, ...shielded];
  for (const css of parts) shields.add(shieldOf(css));
  raiseShields(...[...parts, ...yielding].map((css) => `@layer ${OWN_LAYER}{${css}}`));
}
