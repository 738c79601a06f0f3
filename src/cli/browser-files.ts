import { readdirSync } from 'node:fs';

/** The paths, within a build, of all that browsers may fetch, and of the licences that have to go with it. */
export function browserFilesIn(dist: string): string[] {
  return readdirSync(dist, { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => /^([^/]+\.js|chunks\/.+\.js|NOTICES\.txt)$/.test(path))
    .sort();
}
