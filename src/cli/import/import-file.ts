// `comment-elements import`. Nothing is written until the whole export has been read.
import { codeOf, counted, messageOf, Progress } from '../report.js';
import { CommentFiles } from './comment-files.js';
import { folderOf } from '../../support/page-folder.js';
import { PublicPages } from './public-pages.js';
import { NO_EXPORT, readExport } from './read-export.js';
import type { ExportRecord, Format, Row } from './records.js';

/** A substring keeps its whole source string in memory, and a copy does not. */
function copyOf(text: string): string {
  return Buffer.from(text).toString();
}

class Collection {
  format?: Format;
  read = 0;
  written = 0;
  readonly leftOut = new Map<string, number>();
  /** As bytes, rows take a fraction of the memory that objects would. */
  readonly #rows = new Map<string, Buffer[]>();
  readonly #pages: PublicPages;
  /** The parent of each comment that is left out. */
  readonly #gaps = new Map<string, string | undefined>();

  constructor(postTypes: string[]) {
    this.#pages = new PublicPages(postTypes);
  }

  add(record: ExportRecord): void {
    if (record.kind === 'format') {
      this.format = record.format;
    } else if (record.kind === 'page') {
      this.#pages.add(copyOf(record.key), structuredClone(record));
    } else {
      const { page, row, leftOut } = record;
      this.read++;
      if (!this.#rows.has(page)) this.#rows.set(copyOf(page), []);
      if (leftOut) {
        this.#gaps.set(copyOf(row.id), row.parent && copyOf(row.parent));
        return this.#leaveOut(leftOut, 1);
      }
      this.#rows.get(page)?.push(Buffer.from(JSON.stringify(row)));
    }
  }

  /** Each page's folder, with its rows unless it has none to show. */
  *pages(): Generator<[string, Iterable<Row> | undefined]> {
    const folders = new Map<string, Buffer[][]>();
    for (const key of new Set([...this.#rows.keys(), ...this.#pages.keys()])) {
      const rows = this.#rows.get(key) ?? [];
      const page = this.#pages.get(key);
      const folder = folderOf(page.url);
      if (folder !== undefined && !folders.has(folder)) folders.set(folder, []);
      if (rows.length === 0) continue;
      const hidden = this.#pages.whyHidden(page);
      if (hidden) this.#leaveOut(hidden, rows.length);
      else if (folder === undefined) this.#leaveOut('without a page’s address', rows.length);
      else folders.get(folder)?.push(rows);
    }
    for (const [folder, groups] of folders)
      yield [folder, groups.length > 0 ? this.#rowsIn(groups.flat()) : undefined];
  }

  *#rowsIn(all: Buffer[]): Generator<Row> {
    const ids = new Set<string>();
    for (const bytes of all) {
      const row = JSON.parse(bytes.toString()) as Row;
      if (ids.has(row.id)) {
        this.#leaveOut('with an id that has come before', 1);
        continue;
      }
      ids.add(row.id);
      this.written++;
      yield { ...row, parent: this.#nearestShown(row.parent) };
    }
  }

  /** A reply to a comment that is left out stays in its thread. */
  #nearestShown(parent: string | undefined): string | undefined {
    const line = new Set([parent]);
    for (const id of line) {
      if (id === undefined || !this.#gaps.has(id)) return id;
      line.add(this.#gaps.get(id));
    }
    return undefined;
  }

  #leaveOut(reason: string, count: number): void {
    this.leftOut.set(reason, (this.leftOut.get(reason) ?? 0) + count);
  }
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
    const message = codeOf(cause) === 'ENOENT' ? 'There is no such file.' : messageOf(cause);
    const place = String(codeOf(cause)).startsWith('Z_')
      ? `Its compression is broken after comment ${collection.read}: `
      : '';
    throw new Error(`${path} cannot be read, and nothing was written. ${place}${message}`, { cause });
  } finally {
    progress.clear();
  }
}

/** `postTypes` names the types of a WordPress site that are public besides its own. */
export async function importFile(path: string, out: string, postTypes: string[]): Promise<void> {
  const collection = await collect(path, postTypes);
  const { format, leftOut } = collection;
  if (!format) throw new Error(`${path} has no comments, and nothing was written. ${NO_EXPORT}`);
  const files = new CommentFiles(out, format);
  // Ignore interrupts: writing is brief, and stopping it would leave half of the files behind.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);
  let pages = 0;
  try {
    for (const [folder, rows] of collection.pages()) {
      if (rows) files.add(folder, rows);
      else files.empty(folder);
      pages += Number(!!rows);
    }
  } catch (cause) {
    files.discard();
    throw new Error(`Nothing was written. ${messageOf(cause)}`, { cause });
  }
  files.finish();
  const { read, written } = collection;
  const reasons = [...leftOut].map(([reason, count]) => `${count.toLocaleString('en')} ${reason}`).join(', ');
  console.log(`Wrote ${counted(written, 'comment')} from ${format} for ${counted(pages, 'page')} to ${out}.`);
  console.log(`Left out ${counted(read - written, 'comment')}${reasons && `: ${reasons}`}.`);
}
