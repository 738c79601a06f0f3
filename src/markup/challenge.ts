// Questions and pictures that a reader has to answer. Some servers replace the answer whenever they print the form.
import type { DetailedDialect } from './dialect.js';
import { isConcealed } from './fields.js';

/** Whether a form may have such a challenge, and whether the reader is in the form or has answered it. */
export type ChallengeState = 'none' | 'open' | 'inUse';

/** The fields that could take the answer: those for a line of text, other than name, email and website. */
export function questionFields(
  form: Element,
  { authorField, emailField, urlField }: DetailedDialect,
): HTMLInputElement[] {
  const others = form.querySelectorAll<HTMLInputElement>(
    `input:not(${authorField},${emailField},${urlField})`,
  );
  return [...others].filter((field) => ['text', 'number', 'tel'].includes(field.type) && !isConcealed(field));
}

export function challengeState(form: Element, dialect: DetailedDialect): ChallengeState {
  const fields = questionFields(form, dialect);
  if (fields.length === 0) return 'none';
  const isAnswered = fields.some(({ value, defaultValue }) => value !== defaultValue);
  return isAnswered || form.matches(':focus-within') ? 'inUse' : 'open';
}

/** Empties the field that belongs to a question which has changed: the nearest one in it or after it. */
export function clearAnswer(form: Element, question: Element, dialect: DetailedDialect): void {
  const fields = questionFields(form, dialect);
  for (let block: Element | null = question; block && block !== form; block = block.parentElement) {
    const near = [block, block.nextElementSibling];
    const field = fields.find((candidate) => near.some((element) => element?.contains(candidate)));
    if (!field) continue;
    field.value = '';
    return;
  }
}

/** A picture that a script of the server's draws has the same address each time, and a reload would ask for it again. */
export function redrawPictures(form: Element): HTMLImageElement[] {
  const drawn = [...form.querySelectorAll('img')].filter(({ src }) => {
    const { origin, pathname } = new URL(src, document.baseURI);
    return origin === location.origin && !/\.(png|jpe?g|gif|svg|webp|avif)$/i.test(pathname);
  });
  for (const picture of drawn) {
    const address = picture.src.replace(/[?&]fresh=\d+$/, '');
    picture.src = `${address}${address.includes('?') ? '&' : '?'}fresh=${Date.now()}`;
  }
  return drawn;
}
