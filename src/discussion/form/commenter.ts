// Remembers name, email and website while the consent box is ticked.
import { anyServer as dialect } from '../../dialects/any-server.js';
import { visibleField } from '../../markup/form/fields.js';
import { read, write } from '../../support/storage.js';

const KEY = 'commenter';

function fieldsOf(form: Element): [string, HTMLInputElement | undefined][] {
  const { authorField, emailField, urlField } = dialect;
  return Object.entries({ author: authorField, email: emailField, url: urlField }).map(([key, selector]) => [
    key,
    visibleField(form, `input:is(${selector}):not([type=password])`),
  ]);
}

export function rememberCommenter(form: Element): void {
  const consent = form.querySelector<HTMLInputElement>(dialect.consentField);
  if (!consent) return;
  const commenter = Object.fromEntries(fieldsOf(form).map(([key, field]) => [key, field?.value]));
  write(KEY, consent.checked ? commenter : undefined);
}

export function recallCommenter(form: Element): void {
  const consent = form.querySelector<HTMLInputElement>(dialect.consentField);
  const commenter = read(KEY);
  if (!consent || !commenter) return;
  consent.checked = true;
  for (const [key, field] of fieldsOf(form)) {
    const value = commenter[key];
    if (field && typeof value === 'string') field.value ||= value;
  }
}
