import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { StoredComment } from './comment.js';
import { sampleComments } from './samples.js';

const VERSION = 1;

function isComment(value: Partial<StoredComment> | null): boolean {
  const texts = [value?.author, value?.text, value?.date];
  return (
    [value?.id, value?.parent].every(Number.isInteger) && texts.every((text) => typeof text === 'string')
  );
}

function load(file: string): StoredComment[] {
  try {
    const { version, comments } = JSON.parse(readFileSync(file, 'utf8')) as {
      version?: unknown;
      comments?: unknown;
    };
    if (version !== VERSION) throw new Error(`it has version ${String(version)}, not ${VERSION}`);
    if (!Array.isArray(comments) || !comments.every(isComment)) throw new Error('a comment is malformed');
    return comments as StoredComment[];
  } catch (cause) {
    throw new Error(`Cannot read ${file}: ${(cause as Error).message}. Move it away to start afresh.`, {
      cause,
    });
  }
}

/** The demo's comments, in one JSON file. */
export class Store {
  #all: readonly StoredComment[];

  constructor(readonly file: string) {
    this.#all = existsSync(file) ? load(file) : sampleComments(Date.now());
  }

  get comments(): StoredComment[] {
    return this.#all.filter(({ trashed }) => !trashed);
  }

  add(fields: Omit<StoredComment, 'id' | 'date'>): StoredComment {
    const comment = { id: (this.#all.at(-1)?.id ?? 0) + 1, date: new Date().toISOString(), ...fields };
    this.#save([...this.#all, comment]);
    return comment;
  }

  change(id: number, changes: Partial<StoredComment>): void {
    this.#save(this.#all.map((comment) => (comment.id === id ? { ...comment, ...changes } : comment)));
  }

  /** The comment's replies move up a level. */
  trash({ id, parent }: StoredComment): void {
    const lifted = this.#all.map((comment) => (comment.parent === id ? { ...comment, parent } : comment));
    this.#save(lifted.map((comment) => (comment.id === id ? { ...comment, trashed: true } : comment)));
  }

  #save(comments: StoredComment[]): void {
    // Renaming is atomic, so a crash leaves either the old file or the new one.
    mkdirSync(dirname(this.file), { recursive: true });
    writeFileSync(`${this.file}.new`, JSON.stringify({ version: VERSION, comments }), { flush: true });
    renameSync(`${this.file}.new`, this.file);
    this.#all = comments;
  }
}
