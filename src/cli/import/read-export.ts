// Detects an export's format by its first bytes.
import { statSync } from 'node:fs';
import { textOf } from '../../support/json-values.js';
import { headOf, textOfExport } from './export-text.js';
import { fromIsso, jsonRecords } from './json-exports.js';
import type { ExportRecord } from './records.js';
import { SqliteFile } from './sqlite.js';
import { xmlRecords } from './xml-exports.js';

export const NO_EXPORT = 'It is no export of Disqus, WordPress, Waline, Valine, Twikoo, Remark42 or Isso.';

/** Isso has no export but its database. */
function* issoRecords(path: string): Generator<ExportRecord> {
  if (statSync(`${path}-wal`, { throwIfNoEntry: false })?.size)
    throw new Error('Some of it is still in its -wal file. Stop Isso, or copy it with sqlite3’s .backup.');
  const database = new SqliteFile(path);
  try {
    const pages = new Map([...database.rowsOf('threads')].map(({ id, uri }) => [id, textOf(uri)]));
    yield { kind: 'format', format: 'Isso' };
    for (const comment of database.rowsOf('comments')) yield fromIsso(comment, pages.get(comment.tid) ?? '');
  } finally {
    database.close();
  }
}

export async function* readExport(path: string): AsyncIterable<ExportRecord> {
  if ((await headOf(path)).toString('latin1', 0, 15) === 'SQLite format 3') return yield* issoRecords(path);
  for await (const piece of textOfExport(path)) {
    const first = piece.trimStart().charAt(0);
    if (!first) continue;
    if (first === '<') return yield* xmlRecords(textOfExport(path));
    if ('[{#'.includes(first)) return yield* jsonRecords(() => textOfExport(path));
    break;
  }
  throw new Error(`Line 1: ${NO_EXPORT}`);
}
