// Isso's database, in the states in which an owner may find it.
import assert from 'node:assert/strict';
import { existsSync, readFileSync, renameSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { issoSql } from '../fixtures/exports.js';
import { folderWith } from './command.js';
import { onDatabase, run, withExport } from './importing.js';

const MANY = Array.from({ length: 200 }, (_, index) => ({ id: index + 1, text: 'Sample '.repeat(200) }));
const ALL = /^Wrote 200 comments from Isso/;
// With a small cache, SQLite writes a part of the change before it is committed.
const CRASH = 'db.execute("pragma cache_size = 1"); db.execute("update comments set mode = 2"); os._exit(0)';

async function assertRefused(folder, message) {
  const { code, err } = await run(folder);
  assert.deepEqual([code, existsSync(join(folder, 'out'))], [1, false]);
  assert.match(err, message);
}

it('refuses a database with a hot journal, also through a link', async (t) => {
  const folder = withExport(t, 'Isso', MANY);
  onDatabase(folder, CRASH);
  await assertRefused(folder, /in the middle of a change.*-journal file.*\.backup/);
  for (const ending of ['', '-journal'])
    renameSync(join(folder, `export${ending}`), join(folder, `real${ending}`));
  symlinkSync('real', join(folder, 'export'));
  await assertRefused(folder, /in the middle of a change/);
});

it('refuses a database whose write-ahead log has changes, and reads it once they are merged', async (t) => {
  const folder = withExport(t, 'Isso', MANY);
  onDatabase(
    folder,
    'db.execute("pragma journal_mode = wal"); db.execute("update comments set likes = 1"); db.commit(); os._exit(0)',
  );
  await assertRefused(folder, /in the middle of a change.*-wal file/);
  onDatabase(folder, 'db.execute("pragma wal_checkpoint"); db.close()');
  assert.match((await run(folder)).out, ALL);
});

it('reads a database beside the journal of a finished change', async (t) => {
  const folder = withExport(t, 'Isso', MANY);
  onDatabase(
    folder,
    'db.execute("pragma journal_mode = persist"); db.execute("update comments set likes = 1"); db.commit()',
  );
  assert.ok(statSync(join(folder, 'export-journal')).size > 0);
  assert.match((await run(folder)).out, ALL);
});

it('reads a gzipped database in UTF-16', async (t) => {
  const folder = folderWith(t);
  onDatabase(folder, 'db.executescript(sys.stdin.read())', `pragma encoding = 'UTF-16';${issoSql(MANY)}`);
  writeFileSync(join(folder, 'export'), gzipSync(readFileSync(join(folder, 'export'))));
  assert.match((await run(folder)).out, ALL);
});

it('refuses a damaged database, and another program’s', async (t) => {
  const damaged = withExport(t, 'Isso', MANY);
  writeFileSync(join(damaged, 'export'), readFileSync(join(damaged, 'export')).fill(0, 40_960, 45_056));
  await assertRefused(damaged, /The database is damaged/);

  const other = folderWith(t);
  onDatabase(other, 'db.execute("create table comments (id)")');
  await assertRefused(other, /no table “threads”, so it is not Isso’s/);
});
