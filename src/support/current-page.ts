// The key of the page that is open, which client-side navigation may change.
import { namesSamePage, pageKey, stemOf } from './page-key.js';

interface RenderedKey {
  mark: HTMLElement;
  key: string;
  /** The URL's own key when the mark was found. Unset once the URL has changed. */
  foundAt?: string;
  /** The mark came with a router's new content, which may be ahead of the URL. */
  isSwappedIn: boolean;
}

/** Outlives the list's markup, which a restart removes. */
let rendered: RenderedKey | undefined;
let wasAsked = false;

/** The page's canonical URL, unless that names another page. */
export function canonicalUrl(): URL | undefined {
  const link = document.querySelector<HTMLLinkElement>('link[rel~=canonical i]');
  try {
    const url = new URL(link?.getAttribute('href') || '#', document.baseURI);
    return link && /^http/.test(url.protocol) && namesSamePage(url, new URL(location.href)) ? url : undefined;
  } catch {
    return undefined;
  }
}

/** The key that `render` wrote into the page, unless the reader has moved on from that page. */
function renderedKey(own: string): string | undefined {
  const mark = document.querySelector<HTMLElement>('[data-prerendered][data-page-key]');
  if (mark && mark !== rendered?.mark)
    rendered = { mark, key: mark.dataset.pageKey ?? '', foundAt: own, isSwappedIn: wasAsked };
  wasAsked = true;
  if (!rendered) return undefined;
  if (rendered.foundAt !== own) rendered.foundAt = undefined;
  const { key, foundAt } = rendered;
  // An app's host serves its home page for every route.
  const isShell = stemOf(key) === '' && stemOf(own) !== '';
  const namesUrl = stemOf(key) === stemOf(own) || (mark && !foundAt && stemOf(own).endsWith(stemOf(key)));
  return !isShell && (foundAt || namesUrl) ? key : undefined;
}

export function currentPageKey(): string {
  const url = new URL(location.href);
  return renderedKey(pageKey(url)) ?? pageKey(url, canonicalUrl());
}

/** The page's key until release 0.6. Undefined while the URL may still be that of the page before. */
export function formerPageKey(): string | undefined {
  const key = currentPageKey();
  const isAhead = rendered?.isSwappedIn && rendered.foundAt && key === rendered.key;
  return isAhead ? undefined : location.pathname;
}

/** Names the page in the browser's storage, and is the same under every spelling of its URL. */
export function currentPageStem(): string {
  return stemOf(currentPageKey());
}

function observe(node: Node, options: MutationObserverInit, listener: () => void, signal: AbortSignal): void {
  const observer = new MutationObserver(listener);
  observer.observe(node, { childList: true, subtree: true, ...options });
  signal.addEventListener('abort', () => observer.disconnect());
}

/** Calls `listener` when client-side navigation has led to another page. */
export function onPageChange(listener: () => void, signal: AbortSignal): void {
  if (signal.aborted) return;
  const stem = currentPageStem();
  const check = (): void => {
    if (currentPageStem() !== stem) listener();
  };
  // A router may change the canonical link after the URL.
  observe(document.head, { attributeFilter: ['href'] }, check, signal);
  const { navigation } = globalThis as { navigation?: EventTarget };
  if (navigation) return navigation.addEventListener('currententrychange', check, { signal });
  // Without the Navigation API, `pushState` fires no event. But a router goes on to change the page.
  let { href } = location;
  const checkUrl = (): void => {
    if (href !== location.href) check();
    href = location.href;
  };
  observe(document, { characterData: true }, checkUrl, signal);
  addEventListener('popstate', checkUrl, { signal });
}
