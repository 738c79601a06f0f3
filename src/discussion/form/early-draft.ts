// A fallback in case the code for drafts never loads: a deployment removes the chunks that an open tab would request.
import { anyServer as dialect } from '../../dialects/any-server.js';
import { write } from '../../support/storage.js';
import { draftOwnerOf } from './draft-owner.js';
import { draftPrefixOf, parentFieldOf, type FormBinding } from './form-binding.js';

/**
 * Stores the text as a draft if the reader leaves while `isNeeded`, unless it may have been sent.
 * Returns a function to call when a submit has certainly not been sent.
 */
export function keepEarlyDraft(binding: FormBinding, isNeeded: () => boolean): () => void {
  const { form, settings, signal } = binding;
  const suffix = Math.random().toString(36).slice(2);
  const key = (): string => draftPrefixOf(binding) + suffix;
  const typed = (): string | undefined =>
    [...form.querySelectorAll('textarea')].find(
      (box, _, all) => box.value !== box.defaultValue && (all.length === 1 || box.matches(dialect.textField)),
    )?.value;
  let sent: string | undefined;

  // `form.submit()` fires only `formdata`, and a site's script may send the form on the click.
  const onSend = ({ type, target }: Event): void => {
    if (type === 'click' && !(target as Element).closest('form:valid :is(button:not([type]),[type=submit])'))
      return;
    sent = typed();
    write(key());
  };
  const onLeave = (): void => {
    const text = typed();
    if (settings.noDrafts || !isNeeded() || !text?.trim() || text === sent) return;
    const parent = parentFieldOf(binding)?.value.replace(/^0$/, '') ?? '';
    write(key(), { ...draftOwnerOf(binding), text, parent, savedAt: Date.now() });
  };
  for (const type of ['click', 'submit', 'formdata'])
    form.addEventListener(type, onSend, { signal, capture: true });
  addEventListener('pagehide', onLeave, { signal });
  return () => (sent = undefined);
}
