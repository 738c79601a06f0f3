// `comment-elements import`. Nothing is written until the whole export has been read.
import { codeOf, counted, messageOf, Progress } from '../report.js';
import { Collection } from './collection.js';
import { CommentFiles, type WrittenFile } from './comment-files.js';
import { whyUnreadable } from './file-errors.js';
import { PageFinder, type PageOptions } from './pages/page-finder.js';
import { NO_EXPORT, readExport } from './read-export.js';
import { problemOf, summaryOf } from './summary.js';

export interface ImportOptions extends PageOptions {
  out: string;
  /** The types of a WordPress site that are public besides its own. */
  postTypes: string[];
}

async function collect(path: string, postTypes: string[]): Promise<Collection> {
  const [collection, progress] = [new Collection(postTypes), new Progress()];
  try {
    for await (const record of readExport(path)) {
      collection.add(record);
      if (record.kind === 'comment' && collection.read % 10_000 === 0)
        progress.show(`Read ${counted(collection.read, 'comment')}`);
    }
    return collection;
  } catch (cause) {
    const place = String(codeOf(cause)).startsWith('Z_')
      ? `Its compression is broken after comment ${collection.read}: `
      : '';
    throw new Error(`${path} cannot be read, and nothing was written. ${place}${whyUnreadable(cause)}`, {
      cause,
    });
  } finally {
    progress.clear();
  }
}

function write(collection: Collection, finder: PageFinder, files: CommentFiles): WrittenFile[] {
  // Ignore interrupts: writing is brief, and stopping it would leave half of the files behind.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => undefined);
  const written: WrittenFile[] = [];
  try {
    files.prepare();
    for (const [folder, rows] of collection.pages(finder)) {
      if (rows) written.push(files.add(folder, rows));
      else files.empty(folder);
    }
  } catch (cause) {
    files.discard();
    throw new Error(`Nothing was written. ${messageOf(cause)}`, { cause });
  }
  files.finish();
  return written;
}

/** Resolves with whether a list can show every file. */
export async function importFile(path: string, options: ImportOptions): Promise<boolean> {
  const finder = await PageFinder.open(options);
  const collection = await collect(path, options.postTypes);
  if (!collection.format) throw new Error(`${path} has no comments, and nothing was written. ${NO_EXPORT}`);
  const written = write(collection, finder, new CommentFiles(options.out, collection.format));
  console.log(summaryOf(collection, written.length, options.out, !!finder.site));
  const problems = written.flatMap((file) => problemOf(file) ?? []);
  for (const problem of problems) console.error(problem);
  return problems.length === 0;
}
