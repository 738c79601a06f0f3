import type { DetailedDialect } from './dialect.js';

export type Field = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

/** Whether a field is hidden from people, as a trap for robots is. */
export function isConcealed(field: HTMLElement): boolean {
  const { width, height, right, bottom } = field.getBoundingClientRect();
  const { opacity, visibility, clip, clipPath } = getComputedStyle(field);
  const isUnreachable = !!field.closest('[aria-hidden=true]') || field.tabIndex < 0;
  const isTiny = Math.min(width, height) < 3;
  const isOffPage = Math.min(right + scrollX, bottom + scrollY) < -999;
  const isInvisible = opacity === '0' || visibility === 'hidden' || clip !== 'auto' || clipPath !== 'none';
  return isUnreachable || isTiny || isOffPage || isInvisible;
}

/** The first field that people can see, of those that `selector` names. */
export function visibleField(form: Element, selector: string): HTMLInputElement | undefined {
  return [...form.querySelectorAll<HTMLInputElement>(selector)].find((field) => !isConcealed(field));
}

/** The box that the reader writes in. Its name proves little: spam plugins give it to their trap. */
export function commentBox(form: Element, dialect: DetailedDialect): HTMLTextAreaElement | undefined {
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

/** The field that a refusal is about. Most servers do not `name` it, and want a dot in an email's domain. */
export function fieldAtFault(form: Element, dialect: DetailedDialect, name?: string): Field | undefined {
  const fields = [...form.querySelectorAll<Field>('input,textarea,select')].filter(
    (field) => !isConcealed(field),
  );
  const isWrong = (field: Field): boolean =>
    !field.validity.valid ||
    (field.required && !field.value.trim()) ||
    (field.matches(dialect.emailField) && /^[^@]+(@[^.]*)?$/.test(field.value));
  return fields.find((field) => field.name === name) ?? fields.find(isWrong);
}

export function tokensOf(form: Element, { parentField, postField }: DetailedDialect): HTMLInputElement[] {
  return [...form.querySelectorAll<HTMLInputElement>(`[type=hidden][name]:not(${parentField},${postField})`)];
}

/** Takes over the tokens of a newer copy of the form. */
export function syncTokens(fresh: Element, live: Element, dialect: DetailedDialect): void {
  const scripts = [...fresh.querySelectorAll('script')].map((script) => script.text).join();
  const unmatched = new Set(tokensOf(live, dialect));
  for (const { name, id, value } of tokensOf(fresh, dialect)) {
    const token = [...unmatched].find((field) => field.name === name);
    if (!token) continue;
    unmatched.delete(token);
    // A field that a script fills holds a better value than the server's.
    if (value && !scripts.includes(id || name)) token.value = value;
  }
}
