import { nextTask } from '../../support/slices.js';

/** The URLs to which the page's Content Security Policy has stopped a request. */
const forbidden = new Set<string>();

function note({ effectiveDirective, disposition, blockedURI }: SecurityPolicyViolationEvent): void {
  if (effectiveDirective === 'connect-src' && disposition === 'enforce') forbidden.add(blockedURI);
}

/** To `fetch()`, a request blocked by CSP looks like a network error. Returns a function that tells them apart. */
export function watchContentPolicy(): (url: string) => Promise<boolean> {
  document.addEventListener('securitypolicyviolation', note);
  return async (url) => {
    // The event may follow the rejection.
    await nextTask();
    return [...forbidden].some((blocked) => url.startsWith(blocked));
  };
}
