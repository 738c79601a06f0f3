import { currentPageKey } from '../../support/current-page.js';
import { stemOf } from '../../support/page-key.js';
import { formPrefixOf, sourcePrefixOf, type FormBinding } from './form-binding.js';

/** The prefix of the storage keys for this post's drafts. Beside a list from data, the list names the post. */
export function draftPrefixOf(binding: FormBinding): string {
  const { source, postId } = binding;
  if (!source || (postId && !source.backend)) return formPrefixOf(binding);
  return `${sourcePrefixOf(source)}${source.post || postId || stemOf(currentPageKey())} `;
}
