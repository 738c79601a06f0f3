const adopted = new Set<string>();

/** Adds a constructed style sheet once. Unlike a `<style>`, it needs no permission from a content policy. */
export function adoptStyles(css: string): void {
  if (adopted.has(css)) return;
  adopted.add(css);
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
}
