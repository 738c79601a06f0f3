// Earlier releases, from the repository's own history.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { project, run } from '../package/consumer.js';

/** 0.7.0 */
export const LAST_RELEASE = '5ca6a7b';

const git = (...args) => execFileSync('git', args, { maxBuffer: Infinity });

/** The reason to skip a test that needs `commit`, which a shallow clone may lack. */
export const lacking = (commit) =>
  spawnSync('git', ['cat-file', '-e', `${commit}^{commit}`]).status !== 0 &&
  `This clone’s history does not reach ${commit}.`;

export const fileAt = (commit, path) => git('show', `${commit}:${path}`);

const packagesOf = (folder) => ({
  ...JSON.parse(readFileSync(join(folder, 'package-lock.json'))).packages,
  '': undefined,
});

/** Builds a commit's plugin in a folder that lasts as long as this process, and gives the zip's path. */
export function buildPluginAt(commit) {
  const folder = project((remove) => process.once('exit', remove));
  execFileSync('tar', ['-x', '-C', folder], { input: git('archive', commit) });
  if (isDeepStrictEqual(packagesOf(folder), packagesOf('.')))
    symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));
  else run(folder, 'npm', 'ci', '--include=dev', '--ignore-scripts');
  // `npm run plugin` would first install the packages again, through the link.
  run(folder, 'npm', 'run', 'build');
  run(folder, 'npm', 'run', 'plugin', '--ignore-scripts');
  return join(folder, 'dist/comment-elements.zip');
}
