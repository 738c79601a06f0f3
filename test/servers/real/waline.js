import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { installOnce } from '../../support/install.js';
import { installDatabase } from '../../support/mariadb.js';
import { answers, freePort, throwaway } from './process.js';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const literal = (text) => `x'${Buffer.from(text).toString('hex')}'`;

const OFFLINE = {
  AKISMET_KEY: 'false',
  DISABLE_REGION: 'true',
  OAUTH_URL: 'data:application/json,{"services":[]}',
  GRAVATAR_STR: 'data:image/gif;base64,R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==',
};

export const install = () => installOnce(here('waline'));

/**
 * Starts Waline on a throwaway MariaDB. `audit` holds every comment, and `ipqps` is the pause between
 * posts, in seconds. A text with HOLDME counts as spam.
 */
export const start = ({ audit = false, ipqps = 0, env } = {}) =>
  throwaway('waline', async ({ folder, run }) => {
    const { socket, args } = installDatabase(folder);
    await run('mariadbd', args, {
      env: { PATH: `${process.env.PATH}:/usr/sbin`, TZ: 'UTC' },
      isUp: () => existsSync(socket),
    });
    const client = ['--no-defaults', `--socket=${socket}`, '--default-character-set=utf8mb4', '-Nr'];
    const sql = (input) => execFileSync('mariadb', client, { input, encoding: 'utf8' });
    sql(readFileSync(here('waline/schema.sql')));

    const port = await freePort();
    const url = `http://127.0.0.1:${port}`;
    await run(process.execPath, [here('waline/serve.cjs')], {
      env: {
        ...OFFLINE,
        PORT: port,
        TMPDIR: folder,
        TZ: 'UTC',
        MYSQL_SOCKET: socket,
        MYSQL_DB: 'waline',
        MYSQL_USER: 'root',
        JWT_TOKEN: 'only for tests',
        COMMENT_AUDIT: audit,
        IPQPS: ipqps,
        FORBIDDEN_WORDS: 'HOLDME',
        ...env,
      },
      isUp: () => answers(`${url}/api/comment?path=/`),
    });

    const stored = async ({ path }) =>
      sql(`select json_object('id', id, 'parent', pid, 'root', rid, 'author', nick, 'text', comment,
        'held', status != 'approved') from waline.wl_Comment where url = ${literal(path)} order by id`)
        .split('\n')
        .filter(Boolean)
        .map((line) => JSON.parse(line))
        .map((row) => ({ ...row, held: Boolean(row.held) }));

    /** Comments are `{ author, text, held, sticky, likes, parent }`, all optional; `parent` is an index. */
    async function createPost(comments = [], { path = `/posts/${randomUUID()}/` } = {}) {
      const rootOf = (index) =>
        comments[index].parent === undefined ? index : rootOf(comments[index].parent);
      const inserts = comments.map(
        ({ author, text, held, sticky = null, likes = null, parent }, index) => `
          insert into waline.wl_Comment set url = ${literal(path)}, sticky = ${sticky}, \`like\` = ${likes},
            nick = ${literal(author ?? `Reader ${index + 1}`)}, mail = '',
            comment = ${literal(text ?? `Comment ${index + 1}`)}, status = '${held ? 'waiting' : 'approved'}',
            ${parent === undefined ? '' : `pid = @id${parent}, rid = @id${rootOf(parent)},`}
            insertedAt = '2024-01-01' + interval ${index} minute;
          select @id${index} := last_insert_id();`,
      );
      return { path, ids: sql(inserts.join('')).split('\n').filter(Boolean).map(Number) };
    }

    return { url, createPost, stored };
  });
