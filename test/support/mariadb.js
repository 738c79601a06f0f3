import { execFileSync } from 'node:child_process';
import { userInfo } from 'node:os';
import { join } from 'node:path';

/**
 * Sets up a throwaway database in `folder`. Gives its socket, and the arguments that start `mariadbd` on it.
 * With a `port`, it also listens on loopback.
 */
export function installDatabase(folder, port) {
  const socket = join(folder, 'db.sock');
  const options = [
    '--no-defaults',
    `--datadir=${folder}/db`,
    // A server that starts deletes the temporary tables of any other in the same folder.
    `--tmpdir=${folder}`,
    `--user=${userInfo().username}`,
    '--innodb-flush-log-at-trx-commit=0',
  ];
  execFileSync('mariadb-install-db', [...options, '--skip-test-db'], { stdio: 'pipe' });
  const network = port ? ['--bind-address=127.0.0.1', `--port=${port}`] : ['--skip-networking'];
  return { socket, args: [...options, `--socket=${socket}`, ...network, '--skip-grant-tables'] };
}
