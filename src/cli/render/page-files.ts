// Replaces a page's file atomically, through a temporary file beside it.
import { chmod, readdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';

const TEMPORARY = /\.\d+\.tmp$/;

export async function replaceFile(path: string, bytes: Buffer): Promise<void> {
  const temporary = `${path}.${process.pid}.tmp`;
  try {
    await writeFile(temporary, bytes, { flag: 'wx' });
    await chmod(temporary, (await stat(path)).mode);
    await rename(temporary, path);
  } finally {
    await rm(temporary, { force: true });
  }
}

/** Removes the temporary files that a killed run has left beside these pages, which would be published with them. */
export async function removeLeftovers(folder: string, pages: string[]): Promise<void> {
  const paths = new Set(pages.map((page) => join(folder, page)));
  for (const parent of new Set([...paths].map(dirname))) {
    for (const entry of await readdir(parent, { withFileTypes: true })) {
      const path = join(parent, entry.name);
      if (entry.isFile() && TEMPORARY.test(path) && paths.has(path.replace(TEMPORARY, '')))
        await rm(path, { force: true });
    }
  }
}
