// Identifies a draft's user and post, where its storage key does not.
import { anyServer as dialect } from '../../dialects/any-server.js';
import { userChecksumOf } from '../../markup/form/user.js';
import { isNamedByList, type FormBinding } from './form-binding.js';

/** Serialized to storage as is. */
export interface DraftOwner {
  /** A checksum of the logged-in user's name. A guest's draft has none, as any guest could open it. */
  user?: number;
  /** The page's query string, if nothing else identifies the post. */
  query?: string;
}

/** Query parameters that vary between URLs of the same post. */
const VOLATILE_PARAMETER = /^(utm_\w+|\w+clid|\w*page|part|reply_?to\w*|c|fresh)=/i;

/** Undefined if the form names its post. */
export function queryOf({ postId, settings }: FormBinding): string | undefined {
  const lasting = location.search
    .slice(1)
    .split('&')
    .filter((parameter) => !VOLATILE_PARAMETER.test(parameter));
  return postId || settings.post ? undefined : lasting.join('&');
}

export function draftOwnerOf(binding: FormBinding): DraftOwner {
  return {
    user: userChecksumOf(binding.form, dialect, binding.settings.loggedInAs),
    query: isNamedByList(binding) ? undefined : queryOf(binding),
  };
}
