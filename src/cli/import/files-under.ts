import { readdirSync } from 'node:fs';
import { join } from 'node:path';

/** The files' paths, relative to the folder and sorted. Symlinks are not followed, as they may lead out of it. */
export function filesUnder(folder: string, within = ''): string[] {
  return readdirSync(join(folder, within), { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .flatMap((entry) => {
      if (entry.isDirectory()) return filesUnder(folder, `${within}${entry.name}/`);
      return entry.isFile() ? [within + entry.name] : [];
    })
    .sort();
}
