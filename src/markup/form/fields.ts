import type { Dialect } from '../dialect.js';

export type Field = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

/** Whether a field is hidden from people, as a honeypot is. */
export function isConcealed(field: HTMLElement): boolean {
  const { width, height, right, bottom } = field.getBoundingClientRect();
  const { opacity, visibility, clip, clipPath } = getComputedStyle(field);
  const isUnreachable = !!field.closest('[aria-hidden=true]') || field.tabIndex < 0;
  const isTiny = Math.min(width, height) < 3;
  const isOffPage = Math.min(right + scrollX, bottom + scrollY) < -999;
  const isInvisible = opacity === '0' || visibility === 'hidden' || clip !== 'auto' || clipPath !== 'none';
  return isUnreachable || isTiny || isOffPage || isInvisible;
}

export function visibleField(form: Element, selector: string): HTMLInputElement | undefined {
  return [...form.querySelectorAll<HTMLInputElement>(selector)].find((field) => !isConcealed(field));
}

/** The comment's textarea. Its name proves little: spam plugins give that name to their honeypot. */
export function commentBox(form: Element, dialect: Dialect): HTMLTextAreaElement | undefined {
  const signs: ((box: HTMLTextAreaElement) => boolean)[] = [
    (box) => !box.matches('[aria-hidden=true],[tabindex="-1"]'),
    (box) => !isConcealed(box),
    (box) => box.matches(dialect.textField),
    (box) => box.required,
  ];
  let boxes = [...form.querySelectorAll('textarea')];
  for (const sign of signs) {
    if (boxes.length > 1 && boxes.some(sign)) boxes = boxes.filter(sign);
  }
  return boxes[0];
}

/** The field that a rejection concerns. Most servers do not `name` it, and require a dot in an email's domain. */
export function fieldAtFault(form: Element, dialect: Dialect, name?: string): Field | undefined {
  const fields = [...form.querySelectorAll<Field>('input,textarea,select')].filter(
    (field) => !isConcealed(field),
  );
  const isWrong = (field: Field): boolean =>
    !field.validity.valid ||
    (field.required && !field.value.trim()) ||
    (field.matches(dialect.emailField) && /^[^@]+(@[^.]*)?$/.test(field.value));
  return fields.find((field) => field.name === name) ?? fields.find(isWrong);
}

export function tokensOf(form: Element, { parentField, postField }: Dialect): HTMLInputElement[] {
  return [...form.querySelectorAll<HTMLInputElement>(`[type=hidden][name]:not(${parentField},${postField})`)];
}

/** Scripted widgets for a field, such as rating stars, show its value with these classes and `aria-checked`. */
function unmarkDrawnChoice(field: Element): void {
  for (const part of field.parentElement?.querySelectorAll('.active,.selected,[aria-checked=true]') ?? []) {
    part.classList.remove('active', 'selected');
    if (part.ariaChecked) part.ariaChecked = 'false';
  }
}

/** Resets the fields that belong to one comment. The reader's details and required text fields keep their values. */
export function resetChoices(form: Element, dialect: Dialect): void {
  const { authorField, emailField, urlField, consentField, parentField, choiceField } = dialect;
  const lasting = `${authorField},${emailField},${urlField},${consentField},${parentField},[autocomplete]:not([autocomplete=off])`;
  // An extra's fields without a name are its own business.
  const fields = `:is(input,select):not(${lasting},[data-extra] :not([name]))`;
  for (const field of form.querySelectorAll<HTMLInputElement>(fields)) {
    if (field.type === 'submit' || (field.type === 'hidden' && !field.matches(choiceField))) continue;
    const before = [field.value, field.checked].join();
    if (field instanceof HTMLSelectElement) {
      for (const option of (field as HTMLSelectElement).options) option.selected = option.defaultSelected;
    } else if (field.matches('[type=checkbox],[type=radio]')) {
      field.checked = field.defaultChecked;
    } else if (field.matches(choiceField)) {
      field.value = '';
    } else if (field.type === 'file' || (!field.required && !isConcealed(field))) {
      field.value = field.defaultValue;
    }
    if (before === [field.value, field.checked].join()) continue;
    unmarkDrawnChoice(field);
    field.dispatchEvent(new Event('change', { bubbles: true }));
  }
}

/** A snapshot of the form's input, for detecting edits. */
export function typedInput(form: Element): string {
  const fields = [...form.querySelectorAll<HTMLInputElement>('input:not([type=hidden]),textarea,select')];
  return fields.map(({ value, checked }) => `${value} ${checked}`).join();
}
