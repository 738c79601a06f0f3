import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join, relative, resolve } from 'node:path';
import { project } from '../package/consumer.js';
import { serve } from '../support/server.js';

/** Runs the command without blocking the test's own servers. */
export const command = (folder, ...words) =>
  new Promise((done) =>
    execFile(process.execPath, [resolve('dist/cli/main.js'), ...words], { cwd: folder }, (error, out, err) =>
      done({ code: error?.code ?? 0, out, err }),
    ),
  );

export const folderWith = (t, files) => project((remove) => t.after(remove), files);

/** Every file under a folder, by its path. */
export const filesIn = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => join(parentPath, name))
      .map((path) => [relative(folder, path), readFileSync(path, 'latin1')]),
  );

export async function serveFolder(t, folder) {
  const site = await serve(async ({ url }) => {
    const path = decodeURIComponent(url.pathname).replace(/\/$/, '/index.html');
    const body = await readFile(join(folder, path)).catch(() => undefined);
    return body && { body, headers: path.endsWith('.js') ? { 'content-type': 'text/javascript' } : {} };
  });
  t.after(site.close);
  return site;
}
