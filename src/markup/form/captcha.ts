// Questions and pictures that a reader has to answer. Some servers replace the answer whenever they print the form.
import type { Dialect } from '../dialect.js';
import { isConcealed } from './fields.js';

/** Whether a form may have such a challenge, and whether the reader is in the form or has answered it. */
export type CaptchaState = 'none' | 'open' | 'inUse';

/** The fields that could take the answer: those for a line of text, other than name, email and website. */
export function captchaFields(
  form: Element,
  { authorField, emailField, urlField }: Dialect,
): HTMLInputElement[] {
  const others = form.querySelectorAll<HTMLInputElement>(
    `input:not(${authorField},${emailField},${urlField})`,
  );
  return [...others].filter((field) => ['text', 'number', 'tel'].includes(field.type) && !isConcealed(field));
}

export function captchaState(form: Element, dialect: Dialect): CaptchaState {
  const fields = captchaFields(form, dialect);
  if (fields.length === 0) return 'none';
  const isFilledIn = fields.some(({ value, defaultValue }) => value !== defaultValue);
  return isFilledIn || form.matches(':focus-within') ? 'inUse' : 'open';
}
