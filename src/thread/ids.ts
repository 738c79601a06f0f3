/** Ids of other networks are not numbers, or far larger ones. */
const LARGEST_OWN_ID = 2 ** 40;

/** Whether an id is a number, which servers count up. */
export function isCounted(id: string): boolean {
  return Number(id) > 0;
}

/** The highest of a site's own ids. */
export function newestId(ids: Iterable<string>): number {
  let newest = 0;
  for (const id of ids) {
    const number = Number(id);
    if (number > newest && number < LARGEST_OWN_ID) newest = number;
  }
  return newest;
}

/** Begins the id of each comment from a `<comment-source>` or a network, and of none of a list's own. */
export const SOURCE_PREFIX = 'from-';

export function isFromSource({ id }: { id: string }): boolean {
  return id.startsWith(SOURCE_PREFIX);
}
