// Tells whose draft is whose, and of which post, where the key does not.
import { anyServer as dialect } from '../../dialects/any-server.js';
import type { FormBinding } from './form-binding.js';

/** It is stored as it is. */
export interface DraftOwner {
  /** A checksum of the logged-in user's name. A guest's draft has none, as any guest could open it. */
  user?: number;
  /** The page's query, where nothing else names the post. */
  query?: string;
}

/** Parameters that come and go on one and the same post. */
const PASSING_PARAMETER = /^(utm_\w+|\w+clid|\w*page|part|reply_?to\w*|c|fresh)=/i;

/** Lets a name be recognised again without storing it. */
export function checksum(name: string): number {
  return [...name.trim()].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 65_521, 0);
}

function userOf({ form, settings }: FormBinding): string | undefined {
  const named = settings.loggedInAs ?? document.querySelector(dialect.loggedIn)?.textContent;
  const isAskedForName = !!form.querySelector(`:is(${dialect.authorField}):not([type=hidden])`);
  return (
    named ??
    (isAskedForName ? undefined : document.querySelector(dialect.logOutLink)?.parentElement?.textContent)
  );
}

export function draftOwnerOf(binding: FormBinding): DraftOwner {
  const user = userOf(binding);
  const lasting = location.search
    .slice(1)
    .split('&')
    .filter((parameter) => !PASSING_PARAMETER.test(parameter));
  return {
    user: user === undefined ? undefined : checksum(user),
    query: binding.postId || binding.settings.post ? undefined : lasting.join('&'),
  };
}
