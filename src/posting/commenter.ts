import { AUTHOR, visibleField } from '../markup/fields.js';
import { read, write } from './storage.js';

const CONSENT = '[name=wp-comment-cookies-consent]';
const FIELDS = {
  author: AUTHOR,
  email: '[name=email],[name=author_email]',
  url: '[name=url],[name=author_url]',
};

function fieldsOf(form: Element): [string, HTMLInputElement | undefined][] {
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

export function recallCommenter(form: Element): void {
  const consent = form.querySelector<HTMLInputElement>(CONSENT);
  const commenter = read('commenter');
  if (!consent || !commenter) return;
  consent.checked = true;
  for (const [key, field] of fieldsOf(form)) {
    const value = commenter[key];
    if (field && typeof value === 'string') field.value ||= value;
  }
}
