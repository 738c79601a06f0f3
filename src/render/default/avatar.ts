// The placeholder for an avatar. The theme draws it from attributes, so that it is no part of the comment's text.
const TINTS = 5;

export function initialOf(name: string): string {
  const [first = ''] = /[\p{L}\p{N}]/u.exec(name)?.[0].toUpperCase() ?? name;
  return first;
}

/** The same name always gets the same tint. */
export function tintOf(name: string): number {
  return [...name].reduce((sum, letter) => sum + letter.charCodeAt(0), 0) % TINTS;
}

function dropAvatar(image: EventTarget | null): void {
  if (image instanceof HTMLImageElement && image.matches('[data-initial]>.avatar')) image.remove();
}

/** Lets the initial take the place of each avatar in `list` that fails to load, or has already failed. */
export function replaceBrokenAvatars(list: Element): void {
  list.addEventListener('error', ({ target }) => dropAvatar(target), true);
  for (const image of list.querySelectorAll('img')) {
    if (image.complete && !image.naturalWidth) image.decode().catch(() => dropAvatar(image));
  }
}
