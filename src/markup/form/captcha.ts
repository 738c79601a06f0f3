// Text and image captchas. Some servers change the solution each time they render the form.
import type { Dialect } from '../dialect.js';
import { isConcealed } from './fields.js';

/** `open`: the form may have a captcha. `inUse`: the reader has also filled it in, or has focus in the form. */
export type CaptchaState = 'none' | 'open' | 'inUse';

/** The fields that could take a captcha's solution: visible one-line inputs other than name, email and website. */
export function captchaFields(
  form: Element,
  { authorField, emailField, urlField }: Dialect,
): HTMLInputElement[] {
  const others = form.querySelectorAll<HTMLInputElement>(
    `input:not(${authorField},${emailField},${urlField},[data-extra] *)`,
  );
  return [...others].filter((field) => ['text', 'number', 'tel'].includes(field.type) && !isConcealed(field));
}

export function captchaState(form: Element, dialect: Dialect): CaptchaState {
  const fields = captchaFields(form, dialect);
  if (fields.length === 0) return 'none';
  const isFilledIn = fields.some(({ value, defaultValue }) => value !== defaultValue);
  return isFilledIn || form.matches(':focus-within') ? 'inUse' : 'open';
}
