// `comment-elements copy`: writes the files that browsers need into a site's folder.
import { copyFile, mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { browserFilesIn } from './browser-files.js';
import { codeOf, counted, messageOf } from './report.js';

export const USAGE = `  comment-elements copy <folder>
      Writes the scripts that browsers need into that folder, such as static/js.`;

/** The folder above this file's, after the build. */
const DIST = join(dirname(fileURLToPath(import.meta.url)), '..');
/** Every release's entry files and notices have one of these in them. */
const OURS = /"\.\/chunks\/start-|comment-elements-prefetched|\/\*! comment-elements|^comment-elements\n\n/;
const HASH = /-[\w-]{7}\.js$/;

async function checkIsOurs(path: string): Promise<void> {
  const text = await readFile(path, 'latin1').catch(() => undefined);
  if (text !== undefined && !OURS.test(text))
    throw new Error(`${path} is not a file of comment-elements, and would be replaced. Name another folder.`);
}

/** Removes the chunks that an earlier copy has left: those that differ from a current one only by their hash. */
async function removeOutdated(folder: string, files: string[]): Promise<void> {
  const hashed = files.filter((file) => file.startsWith('chunks/') && HASH.test(file));
  const names = new Set(hashed.map((file) => file.replace(HASH, '')));
  for (const within of new Set(hashed.map(dirname))) {
    for (const name of await readdir(join(folder, within))) {
      const file = `${within}/${name}`;
      if (HASH.test(file) && names.has(file.replace(HASH, '')) && !files.includes(file))
        await rm(join(folder, file));
    }
  }
}

async function copyTo(folder: string, files: string[]): Promise<void> {
  const isEntry = (file: string): boolean => !file.includes('/');
  for (const file of files.filter(isEntry)) await checkIsOurs(join(folder, file));
  // Chunks first, so that a folder which is being served never has an entry without them.
  for (const file of files.toSorted((a, b) => Number(isEntry(a)) - Number(isEntry(b)))) {
    await mkdir(dirname(join(folder, file)), { recursive: true });
    await copyFile(join(DIST, file), join(folder, file));
  }
  await removeOutdated(folder, files);
}

export async function run(args: string[]): Promise<boolean> {
  const [folder, ...others] = parseArgs({ args, allowPositionals: true }).positionals;
  if (!folder || others.length > 0) throw new Error(`Usage:\n${USAGE}`);
  const files = browserFilesIn(DIST);
  await copyTo(folder, files).catch((error: unknown) => {
    if (!codeOf(error)) throw error;
    const isFile = ['ENOTDIR', 'EEXIST'].includes(String(codeOf(error)));
    throw new Error(
      `Cannot write into ${folder}: ${isFile ? 'a file stands where a folder has to be.' : messageOf(error)}`,
    );
  });
  console.log(
    `Wrote ${counted(files.length, 'file')} to ${folder}. A page fetches only the few that it needs.`,
  );
  return true;
}
