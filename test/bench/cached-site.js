// WordPress on PHP-FPM behind nginx and its page cache, on loopback.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { onPath } from '../support/browser.js';
import { freePort, waitFor } from '../wordpress/site/start.js';

const PARAMETERS = {
  SCRIPT_FILENAME: '$document_root$fastcgi_script_name',
  SCRIPT_NAME: '$fastcgi_script_name',
  QUERY_STRING: '$query_string',
  REQUEST_METHOD: '$request_method',
  REQUEST_URI: '$request_uri',
  CONTENT_TYPE: '$content_type',
  CONTENT_LENGTH: '$content_length',
  SERVER_PROTOCOL: '$server_protocol',
  REMOTE_ADDR: '$remote_addr',
};

function nginxConfig({ folder, port, root, settings }) {
  const temporary = ['client_body', 'fastcgi', 'proxy', 'uwsgi', 'scgi'].map(
    (kind) => `${kind}_temp_path ${folder}/${kind};`,
  );
  return `user ${userInfo().username}; daemon off; pid ${folder}/nginx.pid; events { worker_connections 1000; }
    http {
      types { text/css css; text/javascript js; application/json json; image/gif gif; }
      ${temporary.join(' ')}
      log_format reach '$upstream_addr $request_method $request_uri';
      access_log ${folder}/access.log reach;
      fastcgi_cache_path ${folder}/cache keys_zone=pages:10m;
      server {
        listen 127.0.0.1:${port};
        root ${root};
        location / { try_files $uri /index.php?$args; }
        location ~ \\.php$ {
          ${Object.entries(PARAMETERS)
            .map(([name, value]) => `fastcgi_param ${name} ${value};`)
            .join(' ')}
          fastcgi_param HTTP_X_TEST_SETTINGS "${encodeURIComponent(JSON.stringify(settings))}";
          fastcgi_pass unix:${folder}/php.sock;
          fastcgi_cache pages;
          fastcgi_cache_key $request_uri;
          fastcgi_cache_valid any 10m;
          fastcgi_cache_lock on;
          # As most hosts have it: whatever has a query or a cookie goes to PHP.
          fastcgi_cache_bypass $args $http_cookie;
          fastcgi_no_cache $args $http_cookie;
        }
      }
    }`;
}

export async function startCachedSite(root, settings) {
  const fpm = readdirSync('/usr/sbin').find((name) => name.startsWith('php-fpm'));
  if (!fpm || !onPath('nginx')) throw new Error('The crowd needs Debian’s nginx-light and php-fpm.');
  const folder = mkdtempSync(join(tmpdir(), 'cached-site-'));
  const port = await freePort();
  writeFileSync(`${folder}/nginx.conf`, nginxConfig({ folder, port, root, settings }));
  writeFileSync(
    `${folder}/fpm.conf`,
    `[global]\nerror_log=${folder}/fpm.log\n[www]\nlisten=${folder}/php.sock\npm=static\npm.max_children=4\n`,
  );
  const servers = [
    spawn(`/usr/sbin/${fpm}`, ['--nodaemonize', '--allow-to-run-as-root', '-y', `${folder}/fpm.conf`], {
      stdio: 'inherit',
    }),
    spawn(onPath('nginx'), ['-c', `${folder}/nginx.conf`, '-e', `${folder}/nginx.log`], { stdio: 'inherit' }),
  ];
  const exits = servers.map((server) => once(server, 'exit'));
  const url = `http://127.0.0.1:${port}`;
  await waitFor('nginx', () =>
    fetch(`${url}/?test-start`).then(
      ({ ok }) => ok,
      () => false,
    ),
  );
  return {
    url,
    /** Each request so far, and whether it has reached PHP. */
    log: () =>
      readFileSync(`${folder}/access.log`, 'utf8')
        .trim()
        .split('\n')
        .map((line) => ({ line, reachedPhp: !line.startsWith('-') })),
    async stop() {
      for (const server of servers) server.kill();
      await Promise.all(exits);
      rmSync(folder, { recursive: true });
    },
  };
}
