import type { Dialect } from '../dialect.js';

/** Lets a name be recognised again without storing it. */
export function checksum(name: string): number {
  return [...name.trim()].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 65_521, 0);
}

/** Identifies the logged-in user by the name that the site has `stated` or the page shows. Undefined for a guest. */
export function userChecksumOf(
  form: Element | undefined,
  dialect: Dialect,
  stated?: string,
): number | undefined {
  const isAskedForName = !!form?.querySelector(`:is(${dialect.authorField}):not([type=hidden])`);
  const name =
    stated ??
    document.querySelector(dialect.loggedIn)?.textContent ??
    (isAskedForName ? undefined : document.querySelector(dialect.logOutLink)?.parentElement?.textContent);
  return name === undefined ? undefined : checksum(name);
}
