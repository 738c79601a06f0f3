// Tells whose draft is whose, and of which post, where the key does not.
import { anyServer as dialect } from '../../dialects/any-server.js';
import { userChecksumOf } from '../../markup/form/user.js';
import type { FormBinding } from './form-binding.js';

/** It is stored as it is. */
export interface DraftOwner {
  /** A checksum of the logged-in user's name. A guest's draft has none, as any guest could open it. */
  user?: number;
  /** The page's query, where nothing else names the post. */
  query?: string;
}

/** Parameters that come and go on one and the same post. */
const VOLATILE_PARAMETER = /^(utm_\w+|\w+clid|\w*page|part|reply_?to\w*|c|fresh)=/i;

export function draftOwnerOf(binding: FormBinding): DraftOwner {
  const lasting = location.search
    .slice(1)
    .split('&')
    .filter((parameter) => !VOLATILE_PARAMETER.test(parameter));
  return {
    user: userChecksumOf(binding.form, dialect, binding.settings.loggedInAs),
    query: binding.postId || binding.settings.post ? undefined : lasting.join('&'),
  };
}
