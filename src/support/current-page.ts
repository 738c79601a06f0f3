// The key of the page that is open, which client-side navigation may change.
import { namesSamePage, pageKey, stemOf } from './page-key.js';

/** The key that `render` wrote into the page, and the URL's key when that was found. It outlives the list's markup. */
let rendered: { mark: HTMLElement; foundAt: string } | undefined;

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

export function currentPageKey(): string {
  const url = new URL(location.href);
  const own = pageKey(url);
  const mark = document.querySelector<HTMLElement>('[data-prerendered][data-page-key]');
  if (mark && mark !== rendered?.mark) rendered = { mark, foundAt: own };
  const key = rendered?.mark.dataset.pageKey;
  // A router may swap the page's content before it changes the URL, or after.
  const isCurrent = key && (rendered?.foundAt === own || stemOf(key) === stemOf(own));
  return isCurrent ? key : pageKey(url, canonicalUrl());
}

/** Names the page in the browser's storage, and is the same under every spelling of its URL. */
export function currentPageStem(): string {
  return stemOf(currentPageKey());
}

/** Calls `listener` when client-side navigation has led to another page. */
export function onPageChange(listener: () => void, signal: AbortSignal): void {
  if (signal.aborted) return;
  const stem = currentPageStem();
  let { href } = location;
  const check = (): void => {
    if (href === location.href) return;
    href = location.href;
    if (currentPageStem() !== stem) listener();
  };
  const { navigation } = globalThis as { navigation?: EventTarget };
  if (navigation) return navigation.addEventListener('currententrychange', check, { signal });
  // Without the Navigation API, `pushState` fires no event. But a router goes on to change the page.
  const observer = new MutationObserver(check);
  observer.observe(document, { childList: true, subtree: true, characterData: true });
  signal.addEventListener('abort', () => observer.disconnect());
  addEventListener('popstate', check, { signal });
}
