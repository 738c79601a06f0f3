import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { unzipSync } from 'fflate';
import { onPath } from '../../support/browser.js';
import { installOnce } from '../../support/install.js';
import { installDatabase } from '../../support/mariadb.js';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));

export async function waitFor(what, isUp) {
  for (let tries = 0; !(await isUp()); tries++) {
    if (tries > 600) throw new Error(`${what} did not start.`);
    await sleep(50);
  }
}

export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  probe.close();
  return port;
}

/** Unpacks the built plugin, which is active only for tests that list it in `active_plugins`. */
function installPlugin(root) {
  for (const [name, bytes] of Object.entries(unzipSync(readFileSync('dist/comment-elements.zip')))) {
    const file = join(root, 'wp-content/plugins', name);
    if (name.endsWith('/')) continue;
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, bytes);
  }
}

/**
 * Starts a throwaway WordPress on MariaDB, from Debian's package or from the folder in `WORDPRESS_DIR`.
 * With a `php` version, WordPress Playground's build of that version serves it, with `WP_DEBUG` on.
 * An `untouched` site is as the installer leaves it, but for being offline. No test's settings reach it.
 * `ini` has further settings for the machine's own PHP.
 */
export async function startWordPress({ withPlugin = false, untouched = false, php, ini = {} } = {}) {
  const source = process.env.WORDPRESS_DIR ?? '/usr/share/wordpress';
  const missing = ['php', 'mariadbd'].filter((name) => !onPath(name));
  if (!existsSync(join(source, 'wp-load.php'))) missing.push(`WordPress in ${source}`);
  if (missing.length)
    throw new Error(`Missing: ${missing.join(', ')}. The packages to install are listed in .ci/run.`);

  if (php) installOnce(here('playground'));

  const folder = mkdtempSync(join(tmpdir(), 'wordpress-'));
  const root = join(folder, 'site');
  const children = [];
  const start = (command, args, env) => {
    const child = spawn(command, args, { stdio: 'ignore', detached: true, env: { ...process.env, ...env } });
    children.push([child, once(child, 'exit')]);
  };
  const stop = async () => {
    for (const [child, exited] of children) {
      if (child.exitCode === null) process.kill(-child.pid, 'SIGKILL');
      await exited;
    }
    rmSync(folder, { recursive: true });
  };

  try {
    const linksSomewhere = (path) => existsSync(path);
    cpSync(source, root, { recursive: true, dereference: true, filter: linksSomewhere });
    cpSync(here('wp-config.php'), join(root, 'wp-config.php'));
    mkdirSync(join(root, 'wp-content/mu-plugins'), { recursive: true });
    if (untouched) cpSync(here('offline.php'), join(root, 'wp-content/mu-plugins/offline.php'));
    else cpSync(here('mu-plugins'), join(root, 'wp-content/mu-plugins'), { recursive: true });

    if (withPlugin) installPlugin(root);

    // PHP in WebAssembly cannot open a Unix socket.
    const databasePort = php && (await freePort());
    const { socket, args } = installDatabase(folder, databasePort);
    start(onPath('mariadbd'), args);
    await waitFor('MariaDB', () => existsSync(socket));
    const client = ['--no-defaults', `--socket=${socket}`];
    execFileSync('mariadb', [...client, '-e', 'create database wordpress']);
    const install = [here('install.php'), root, untouched ? 'untouched' : 'shared'];
    const version = execFileSync('php', install, { encoding: 'utf8' }).trim();

    const port = await freePort();
    const url = `http://127.0.0.1:${port}`;
    if (php) {
      start(process.execPath, [here('playground/serve.js'), php, root, port, databasePort], {
        TMPDIR: folder,
      });
    } else {
      const opcache = ['-d', 'opcache.enable_cli=1', '-d', 'opcache.memory_consumption=256'];
      const settings = Object.entries(ini).flatMap(([name, value]) => ['-d', `${name}=${value}`]);
      start('php', [...opcache, ...settings, '-S', url.slice(7), '-t', root], {
        PHP_CLI_SERVER_WORKERS: '6',
      });
    }
    await waitFor('PHP', () =>
      fetch(`${url}/wp-includes/images/blank.gif`, { redirect: 'manual' }).then(
        ({ ok }) => ok,
        () => false,
      ),
    );
    const themes = readdirSync(join(root, 'wp-content/themes')).filter((name) =>
      existsSync(join(root, 'wp-content/themes', name, 'style.css')),
    );
    console.log(`WordPress ${version} with ${themes.join(', ')}`);
    return {
      stop,
      url,
      root,
      /** Runs SQL past WordPress, and gives the rows as lists of strings. */
      query: (input) =>
        execFileSync('mariadb', [...client, '-N', 'wordpress'], { input, encoding: 'utf8' })
          .split('\n')
          .filter(Boolean)
          .map((row) => row.split('\t')),
      env: {
        WORDPRESS_URL: url,
        WORDPRESS_VERSION: version,
        WORDPRESS_ROOT: root,
        WORDPRESS_THEMES: themes.join(),
      },
    };
  } catch (error) {
    await stop();
    throw error;
  }
}
