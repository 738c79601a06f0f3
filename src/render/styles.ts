import baseCss from './base.css?inline';

const sheets: CSSStyleSheet[] = [];
const adopted = new Set<string>();
const named = new Map<string, { sheet: CSSStyleSheet; css: string }>();
/** The shadow roots that contain one of our elements. */
const roots = new Set<WeakRef<DocumentOrShadowRoot>>();

function addMissingSheets(root?: DocumentOrShadowRoot): void {
  if (!root) return;
  const missing = sheets.filter((sheet) => !root.adoptedStyleSheets.includes(sheet));
  if (missing.length > 0) root.adoptedStyleSheets = [...root.adoptedStyleSheets, ...missing];
}

/** Unlike a `<style>`, a constructed style sheet is not blocked by a CSP. */
function adoptSheet(css: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  sheets.push(sheet);
  addMissingSheets(document);
  for (const root of roots) addMissingSheets(root.deref());
  return sheet;
}

/** Adds the `texts` that the page lacks. They share one sheet, as each new sheet restyles the whole page. */
export function adoptStyles(...texts: string[]): void {
  const missing = [...new Set(texts)].filter((css) => !adopted.has(css));
  for (const css of missing) adopted.add(css);
  if (missing.length > 0) adoptSheet(missing.join(''));
}

/** Called on demand: any new sheet restyles the whole page, which a page that shows nothing of ours is spared. */
export function adoptBaseStyles(...withOthers: string[]): void {
  adoptStyles(baseCss, ...withOthers);
}

/** Adds a sheet, or replaces the earlier one of that `name`. */
export function replaceStyles(name: string, css: string): void {
  const earlier = named.get(name);
  if (earlier?.css === css) return;
  earlier?.sheet.replaceSync(css);
  named.set(name, { sheet: earlier?.sheet ?? adoptSheet(css), css });
}

/** The document's styles do not reach into a shadow root. */
export function shareStylesWith(root: DocumentOrShadowRoot): void {
  if (root !== document) roots.add(new WeakRef(root));
  addMissingSheets(root);
}
