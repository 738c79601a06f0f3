import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { sampleComments } from './samples.js';

export interface StoredComment {
  id: number;
  parent: number;
  author: string;
  text: string;
  date: string;
  approved: boolean;
  /** Lets the writer see their comment while it is held. */
  key?: string;
}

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
  comments: readonly StoredComment[];

  constructor(readonly file: string) {
    this.comments = existsSync(file) ? load(file) : sampleComments(Date.now());
  }

  add(fields: Omit<StoredComment, 'id' | 'date'>): StoredComment {
    const comment = { id: (this.comments.at(-1)?.id ?? 0) + 1, date: new Date().toISOString(), ...fields };
    const comments = [...this.comments, comment];
    // Renaming is atomic, so a crash leaves either the old file or the new one.
    mkdirSync(dirname(this.file), { recursive: true });
    writeFileSync(`${this.file}.new`, JSON.stringify({ version: VERSION, comments }), { flush: true });
    renameSync(`${this.file}.new`, this.file);
    this.comments = comments;
    return comment;
  }
}
