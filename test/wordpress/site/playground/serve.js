// Serves an installed WordPress on one of Playground's builds of PHP: serve.js <PHP version> <folder> <port> <database port>
import { Server } from 'node:net';
import { runCLI } from '@wp-playground/cli';

const [php, root, port, databasePort] = process.argv.slice(2);

// Playground has no option for the host, and would listen on every interface.
const { listen } = Server.prototype;
Server.prototype.listen = function (port, ...rest) {
  return listen.call(this, port, '127.0.0.1', ...rest.filter((value) => typeof value === 'function'));
};

await runCLI({
  command: 'server',
  php,
  port: Number(port),
  'mount-before-install': [{ hostPath: root, vfsPath: '/wordpress' }],
  wordpressInstallMode: 'do-not-attempt-installing',
  skipSqliteSetup: true,
  define: { DB_HOST: `127.0.0.1:${databasePort}` },
  'define-bool': { WP_DEBUG: true, WP_DEBUG_LOG: true, WP_DEBUG_DISPLAY: false },
  // Mails make the site ask for one of its own pages.
  workers: 3,
  verbosity: 'quiet',
});
