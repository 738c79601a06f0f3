/** Ids from social networks are not numbers, or are larger than this. */
const LARGEST_OWN_ID = 2 ** 40;

/** Whether an id is a positive number, which servers assign in ascending order. */
export function isSequential(id: string): boolean {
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

/** The id prefix of comments from a `<comment-source>` or a network. A list's own comments never have it. */
export const SOURCE_PREFIX = 'from-';

export function isFromSource({ id }: { id: string }): boolean {
  return id.startsWith(SOURCE_PREFIX);
}
