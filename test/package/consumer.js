import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

// What npm tells this run about the checkout must not reach the installs.
export const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_(local_)?prefix)|NODE_TEST)/.test(name),
  ),
);
env.ASTRO_TELEMETRY_DISABLED = '1';

export const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

/** A project outside the checkout, with these files. `after` registers its removal. */
export function project(after, files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'consumer-'));
  after(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries({
    'package.json': '{"type":"module","private":true}',
    ...files,
  })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

export const pack = (folder) =>
  join(folder, run('.', 'npm', 'pack', '--silent', '--pack-destination', folder).trim().split('\n').at(-1));
