// Writes all of an import's files, or none.
import {
  closeSync,
  existsSync,
  lstatSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { FILE_FORMAT, FILE_VERSION } from '../../backends/rows/file-format.js';
import { FILE_NAME } from '../../support/page-folder.js';
import type { Format, Row } from './records.js';

const WRITTEN_AT_ONCE = 1 << 16;

function startsWith(path: string, start: string): boolean {
  const [file, bytes] = [openSync(path, 'r'), Buffer.alloc(start.length)];
  readSync(file, bytes);
  closeSync(file);
  return bytes.toString() === start;
}

export class CommentFiles {
  readonly #head: string;
  readonly #written: string[] = [];
  readonly #madeFolders: string[] = [];

  constructor(
    readonly out: string,
    source: Format,
  ) {
    this.#head = JSON.stringify({ format: FILE_FORMAT, version: FILE_VERSION, source }).slice(0, -1);
  }

  /** Writes a temporary file, which `finish` renames. */
  add(folder: string, rows: Iterable<Row>): void {
    const path = join(this.#enter(folder), FILE_NAME);
    const earlier = lstatSync(path, { throwIfNoEntry: false });
    if (earlier && !(earlier.isFile() && startsWith(path, this.#head)))
      throw new Error(
        `${path} is not from an export of this kind, and would be lost. Choose another folder.`,
      );
    const file = openSync(this.#temporaryOf(path), 'wx');
    this.#written.push(path);
    try {
      let [text, separator] = [`${this.#head},"comments":[`, '\n'];
      for (const row of rows) {
        text += separator + JSON.stringify(row);
        separator = ',\n';
        if (text.length < WRITTEN_AT_ONCE) continue;
        writeFileSync(file, text);
        text = '';
      }
      writeFileSync(file, `${text}\n]}\n`);
    } finally {
      closeSync(file);
    }
  }

  /** Empties the file of an earlier import, whose comments must no longer be shown. */
  empty(folder: string): void {
    const path = join(this.out, folder, FILE_NAME);
    if (existsSync(path) && lstatSync(path).isFile() && startsWith(path, this.#head)) this.add(folder, []);
  }

  finish(): void {
    for (const path of this.#written) renameSync(this.#temporaryOf(path), path);
  }

  discard(): void {
    for (const path of this.#written) rmSync(this.#temporaryOf(path), { force: true });
    for (const folder of this.#madeFolders) rmSync(folder, { recursive: true, force: true });
  }

  #temporaryOf(path: string): string {
    return `${path}.${process.pid}.tmp`;
  }

  #enter(folder: string): string {
    let path = this.out;
    this.#make(path);
    for (const name of folder.split('/').filter(Boolean)) {
      path = join(path, name);
      const found = lstatSync(path, { throwIfNoEntry: false });
      // A symlink may lead out of the output folder.
      if (found && !found.isDirectory())
        throw new Error(`${path} is a file or a link, where a folder is needed. Choose an empty folder.`);
      if (!found) this.#make(path);
    }
    return path;
  }

  #make(folder: string): void {
    const made = mkdirSync(folder, { recursive: true });
    if (made) this.#madeFolders.push(made);
  }
}
