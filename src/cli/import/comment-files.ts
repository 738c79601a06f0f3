// Writes all of an import's files, or none.
import {
  closeSync,
  existsSync,
  fstatSync,
  lstatSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { FILE_FORMAT, FILE_VERSION } from '../../backends/rows/file-format.js';
import { FILE_NAME } from '../../support/page-folder.js';
import { filesUnder } from './files-under.js';
import type { Format, Row } from './records.js';

const WRITTEN_AT_ONCE = 1 << 16;
const TEMPORARY = /(^|\/)comments\.json\.\d+\.tmp$/;

export interface WrittenFile {
  path: string;
  comments: number;
  bytes: number;
}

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

  /** Removes the temporary files of an import that was killed. */
  prepare(): void {
    if (!existsSync(this.out)) return;
    if (!statSync(this.out).isDirectory())
      throw new Error(`${this.out} is a file, and --out needs a folder.`);
    for (const path of filesUnder(this.out)) if (TEMPORARY.test(path)) rmSync(join(this.out, path));
  }

  /** Writes a temporary file, which `finish` renames. */
  add(folder: string, rows: Iterable<Row>): WrittenFile {
    const path = join(this.#enter(folder), FILE_NAME);
    const earlier = lstatSync(path, { throwIfNoEntry: false });
    if (earlier && !(earlier.isFile() && startsWith(path, this.#head)))
      throw new Error(
        `${path} is not from an export of this kind, and would be lost. Choose another folder.`,
      );
    const file = openSync(this.#temporaryOf(path), 'wx');
    this.#written.push(path);
    try {
      let [text, comments] = [`${this.#head},"comments":[`, 0];
      for (const row of rows) {
        text += (comments++ > 0 ? ',\n' : '\n') + JSON.stringify(row);
        if (text.length < WRITTEN_AT_ONCE) continue;
        writeFileSync(file, text);
        text = '';
      }
      writeFileSync(file, `${text}\n]}\n`);
      return { path, comments, bytes: fstatSync(file).size };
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
