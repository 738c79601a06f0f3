// Tells the fields that a server no longer prints from those that a script has added.
import { ancestorsOf } from '../../render/dom.js';
import type { Dialect } from '../dialect.js';
import { tokensOf } from './fields.js';

const FIELD = 'input,textarea,select,button';

function hasField(form: Element, name: string): boolean {
  return !!form.querySelector(`[name="${CSS.escape(name)}"]`);
}

/** The name of the nearest field before `field` that both forms have. */
function anchorOf(field: Element, own: Element, other: Element): string | undefined {
  const fields = [...own.querySelectorAll<HTMLInputElement>(`:is(${FIELD})[name]`)];
  const earlier = fields.slice(0, fields.indexOf(field as HTMLInputElement));
  return earlier.findLast(({ name }) => hasField(other, name))?.name;
}

/**
 * The live form's tokens that the copy has under another name, in the same position and of the same shape.
 * For the page's initial form, this is the only evidence that a field came from the server and not from a script.
 */
export function renamedTokens(live: Element, copy: Element, dialect: Dialect): HTMLInputElement[] {
  const scripts = [...copy.ownerDocument.scripts].map(({ text }) => text).join();
  const added = tokensOf(copy, dialect).filter(({ name }) => !hasField(live, name));
  const isSuccessor = (old: HTMLInputElement, token: HTMLInputElement): boolean =>
    (old.name.length === token.name.length ||
      old.name.replace(/\d/g, '') === token.name.replace(/\d/g, '') ||
      (old.value.length > 1 && old.value.length === token.value.length)) &&
    anchorOf(old, live, copy) === anchorOf(token, copy, live);
  return tokensOf(live, dialect).filter(
    (old) =>
      !hasField(copy, old.name) &&
      !scripts.includes(old.name) &&
      added.some((token) => isSuccessor(old, token)),
  );
}

/** Removes the fields that the server has `printed` before, and that its `copy` lacks. What the reader has typed stays. */
export function removeOutdated(live: Element, copy: Element, printed: Set<string>, dialect: Dialect): void {
  const outdated = [...live.querySelectorAll<HTMLInputElement>('input[name]')].filter(
    (field) =>
      printed.has(field.name) &&
      !hasField(copy, field.name) &&
      field.value === field.defaultValue &&
      !field.matches(`[type=submit],:focus,${dialect.parentField},${dialect.postField}`),
  );
  for (const field of outdated) {
    const holdsNoOther = (block: Element): boolean => block.querySelectorAll(FIELD).length === 1;
    // A visible field is removed with its label.
    const row = field.type === 'hidden' ? undefined : [...ancestorsOf(field)].findLast(holdsNoOther);
    (row ?? field).remove();
  }
}
