// Detects an export's format by its first bytes.
import { statSync } from 'node:fs';
import { headOf, textOfExport } from './export-text.js';
import { jsonRecords } from './json-exports.js';
import type { ExportRecord } from './records.js';
import { xmlRecords } from './xml-exports.js';

export const NO_EXPORT =
  'It is no export of Disqus, WordPress, Waline, Valine, Twikoo, Remark42, Commento or Isso.';

/** The YAML parser and the SQLite engine are large, and load only for their formats. */
export async function* readExport(path: string): AsyncIterable<ExportRecord> {
  if (statSync(path).isDirectory()) {
    const { staticmanRecords } = await import('./staticman.js');
    return yield* staticmanRecords(path);
  }
  if ((await headOf(path)).toString('latin1', 0, 15) === 'SQLite format 3') {
    const { issoRecords } = await import('./isso-database.js');
    return yield* issoRecords(path);
  }
  for await (const piece of textOfExport(path)) {
    const first = piece.trimStart().charAt(0);
    if (!first) continue;
    if (first === '<') return yield* xmlRecords(textOfExport(path));
    if ('[{#'.includes(first)) return yield* jsonRecords(() => textOfExport(path));
    break;
  }
  throw new Error(`Line 1: ${NO_EXPORT}`);
}
