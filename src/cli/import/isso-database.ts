// Isso has no export but its SQLite database. Node 20 has no SQLite, and a native module would burden every install.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import loadSqlite, { type Database } from 'sql.js';
import engineUrl from 'sql.js/dist/sql-wasm-browser.wasm?url';
import { textOf, type Json } from '../../support/json-values.js';
import { messageOf } from '../report.js';
import { bytesOfExport, headOf } from './export-text.js';
import { fromIsso } from './json-exports.js';
import type { ExportRecord } from './records.js';

/** The header's two bytes that say whether the database uses a write-ahead log. */
const LOG_MODE = [18, 20] as const;

async function hasChanges(log: string): Promise<boolean> {
  // A finished transaction may leave its journal behind, emptied or with a zeroed header.
  return existsSync(log) && statSync(log).size > 0 && (await headOf(log))[0] !== 0;
}

/** The engine works on a copy in memory, and so knows nothing of locks, journals and logs. */
async function settledBytesOf(path: string): Promise<Buffer> {
  const real = realpathSync(path);
  const { mtimeMs } = statSync(real);
  const bytes = await buffer(bytesOfExport(real));
  const advice = 'Stop Isso and make a copy with: sqlite3 comments.db ".backup copy.db"';
  for (const ending of ['-journal', '-wal']) {
    if (await hasChanges(real + ending))
      throw new Error(`It is in the middle of a change, part of which is in its ${ending} file. ${advice}`);
  }
  if (statSync(real).mtimeMs !== mtimeMs) throw new Error(`It has changed while it was read. ${advice}`);
  return bytes.fill(1, ...LOG_MODE);
}

function* rowsOf(database: Database, query: string): Generator<Json> {
  const statement = database.prepare(query);
  while (statement.step()) yield statement.getAsObject();
}

function checkIntegrity(database: Database, bytes: Buffer): void {
  // SQLite fills up a cut-off last page with zeros.
  const pageSize = bytes.readUInt16BE(16) === 1 ? 65_536 : bytes.readUInt16BE(16);
  if (bytes.length % pageSize > 0)
    throw new Error(`Page ${Math.ceil(bytes.length / pageSize)} of the database is cut off.`);
  let finding: string;
  try {
    finding = textOf([...rowsOf(database, 'pragma integrity_check(1)')][0]?.integrity_check);
  } catch (error) {
    finding = messageOf(error);
  }
  if (finding !== 'ok') throw new Error(`The database is damaged: ${finding.split('\n').at(-1)}.`);
}

export async function* issoRecords(path: string): AsyncIterable<ExportRecord> {
  const bytes = await settledBytesOf(path);
  const sqlite = await loadSqlite({ wasmBinary: Buffer.from(engineUrl.split(',')[1] ?? '', 'base64') });
  const database = new sqlite.Database(bytes);
  try {
    checkIntegrity(database, bytes);
    const tables = [...rowsOf(database, 'select name from sqlite_schema')].map(({ name }) => name);
    const missing = ['threads', 'comments'].find((table) => !tables.includes(table));
    if (missing) throw new Error(`This database has no table “${missing}”, so it is not Isso’s.`);
    yield { kind: 'format', format: 'Isso' };
    const query = 'select c.*, t.uri from comments c left join threads t on t.id = c.tid order by c.id';
    for (const comment of rowsOf(database, query)) yield fromIsso(comment, textOf(comment.uri));
  } finally {
    database.close();
  }
}
