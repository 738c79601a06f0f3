/** The highest of a site's own ids. Those of other networks are not numbers, or far larger ones. */
export function newestId(ids: Iterable<string>): number {
  let newest = 0;
  for (const id of ids) if (+id > newest && +id < 2 ** 40) newest = +id;
  return newest;
}
