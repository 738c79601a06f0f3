import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMMENTS, EXPORTS, issoSql } from '../fixtures/exports.js';
import { command, filesIn, folderWith } from './command.js';

export const run = (folder, ...options) => command(folder, 'import', 'export', '--out', 'out', ...options);

export const rowsIn = (folder, path = 'tea') =>
  JSON.parse(readFileSync(join(folder, 'out', path, 'comments.json'))).comments;

/** The ids in each written file, by its folder. */
export const idsIn = (folder) =>
  Object.fromEntries(
    Object.entries(filesIn(join(folder, 'out'))).map(([path, text]) => [
      path.replace(/\/?comments\.json$/, ''),
      JSON.parse(text)
        .comments.map(({ id }) => id)
        .join(),
    ]),
  );

/** Runs Python with `db` as the folder's database. */
export const onDatabase = (cwd, script, input) =>
  execFileSync('python3', ['-c', `import os, sqlite3, sys; db = sqlite3.connect("export"); ${script}`], {
    cwd,
    input,
  });

export function withExport(t, format, comments = COMMENTS, files = {}) {
  if (format !== 'Isso') return folderWith(t, { export: EXPORTS[format](comments), ...files });
  const folder = folderWith(t, files);
  onDatabase(folder, 'db.executescript(sys.stdin.read())', issoSql(comments));
  return folder;
}
