// Gives Node the globals that the renderer and DOMPurify use. It has to run before their modules load.
import { codeOf } from '../report.js';

const GLOBALS = `document location customElements DOMParser MutationObserver Node Text Comment Document DocumentFragment ShadowRoot
  Element HTMLElement HTMLLIElement HTMLTemplateElement HTMLFormElement CSSStyleSheet NodeFilter localStorage sessionStorage`;

/**
 * Resolves with a setter for the empty document's URL and language. The document runs no script and fetches nothing.
 */
export async function installDom(): Promise<(url: string, language: string, base?: string) => void> {
  const { JSDOM } = await import('jsdom').catch((error: unknown) => {
    if (codeOf(error) !== 'ERR_MODULE_NOT_FOUND') throw error;
    throw new Error(
      'Rendering needs jsdom. Install it beside comment-elements: npm install --save-dev jsdom@27',
    );
  });
  const dom = new JSDOM('<!doctype html>', { url: 'http://localhost/' });
  const { window } = dom;
  const globals = {
    ...Object.fromEntries(GLOBALS.split(/\s+/).map((name) => [name, window[name]])),
    window,
    devicePixelRatio: 2,
  };
  for (const [name, value] of Object.entries(globals))
    Object.defineProperty(globalThis, name, { value, configurable: true, writable: true });
  // Styles are written into the page as text, so adopted stylesheets are only stubbed.
  Object.assign(window.CSSStyleSheet.prototype, { replaceSync: () => undefined });
  Object.assign(window.document, { adoptedStyleSheets: [] });

  return (url, language, base) => {
    dom.reconfigure({ url });
    document.documentElement.lang = language;
    document.head.replaceChildren(
      ...(base ? [Object.assign(document.createElement('base'), { href: base })] : []),
    );
  };
}
