const sheets = new Map<string, CSSStyleSheet>();
const texts = new Map<string, string>();
/** The shadow roots that hold one of the elements. */
const roots = new Set<WeakRef<DocumentOrShadowRoot>>();

function addMissingSheets(root?: DocumentOrShadowRoot): void {
  if (!root) return;
  const missing = [...sheets.values()].filter((sheet) => !root.adoptedStyleSheets.includes(sheet));
  if (missing.length > 0) root.adoptedStyleSheets = [...root.adoptedStyleSheets, ...missing];
}

/**
 * Adds a constructed style sheet once. Unlike a `<style>`, it needs no permission from a content policy.
 * One with a `name` replaces the earlier one of that name.
 */
export function adoptStyles(css: string, name = css): void {
  if (texts.get(name) === css) return;
  texts.set(name, css);
  const sheet = sheets.get(name) ?? new CSSStyleSheet();
  sheet.replaceSync(css);
  sheets.set(name, sheet);
  addMissingSheets(document);
  for (const root of roots) addMissingSheets(root.deref());
}

/** The document's styles do not reach into a shadow root. */
export function shareStylesWith(root: DocumentOrShadowRoot): void {
  if (root !== document) roots.add(new WeakRef(root));
  addMissingSheets(root);
}
