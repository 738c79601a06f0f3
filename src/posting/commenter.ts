import { AUTHOR, visibleField } from '../markup/fields.js';
import { write } from './storage.js';

export const CONSENT = '[name=wp-comment-cookies-consent]';
const FIELDS = {
  author: AUTHOR,
  email: '[name=email],[name=author_email]',
  url: '[name=url],[name=author_url]',
};

export function fieldsOf(form: Element): [string, HTMLInputElement | undefined][] {
  return Object.entries(FIELDS).map(([key, selector]) => [
    key,
    visibleField(form, `input:is(${selector}):not([type=password])`),
  ]);
}

/** Remembers name, email and website while the consent box is ticked, and forgets them when it is not. */
export function rememberCommenter(form: Element): void {
  const consent = form.querySelector<HTMLInputElement>(CONSENT);
  if (!consent) return;
  write(
    'commenter',
    consent.checked
      ? Object.fromEntries(fieldsOf(form).map(([key, field]) => [key, field?.value]))
      : undefined,
  );
}
