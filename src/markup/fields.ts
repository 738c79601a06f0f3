export type Field = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

/** Whether a field is hidden from people, as a trap for robots is. */
export function isConcealed(field: HTMLElement): boolean {
  const { width, height, right, bottom } = field.getBoundingClientRect();
  const { opacity, visibility, clip, clipPath } = getComputedStyle(field);
  return (
    !!field.closest('[aria-hidden=true]') ||
    field.tabIndex < 0 ||
    Math.min(width, height) < 3 ||
    Math.min(right + scrollX, bottom + scrollY) < -999 ||
    opacity === '0' ||
    visibility === 'hidden' ||
    clip + clipPath !== 'autonone'
  );
}

/** The first field that people can see, of those that `selector` names. */
export function visibleField(form: Element, selector: string): HTMLInputElement | undefined {
  return [...form.querySelectorAll<HTMLInputElement>(selector)].find((field) => !isConcealed(field));
}

/** The box that the reader writes in. Its name proves nothing: spam plugins give it to their trap. */
export function commentBox(form: Element): HTMLTextAreaElement | undefined {
  const score = (box: HTMLTextAreaElement): number =>
    (box.matches('[aria-hidden=true],[tabindex="-1"]') ? 0 : 8) +
    (isConcealed(box) ? 0 : 4) +
    (box.matches('#comment,[name=comment],[name=content]') ? 2 : 0) +
    +box.required;
  return [...form.querySelectorAll('textarea')].sort((a, b) => score(b) - score(a))[0];
}

export const AUTHOR = '[name=author],[name=name],[name=author_name],[autocomplete=name]';
export const PARENT = '[name=comment_parent],[name=parent],[name=parent_id]';

/** Takes over the tokens of a newer copy of the form. */
export function syncTokens(fresh: Element, live: Element): void {
  const scripts = [...fresh.querySelectorAll('script')].map((script) => script.text).join();
  const liveTokens = tokensOf(live);
  for (const { name, id, value } of tokensOf(fresh)) {
    const [token] = liveTokens.splice(liveTokens.findIndex((field) => field.name === name) >>> 0, 1);
    // A field that a script fills holds a better value than the server's.
    if (token && value && !scripts.includes(id || name)) token.value = value;
  }
}

export function tokensOf(form: Element): HTMLInputElement[] {
  return [
    ...form.querySelectorAll<HTMLInputElement>(`[type=hidden][name]:not(${PARENT},[name=comment_post_ID])`),
  ];
}
