import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { transform } from 'esbuild';
import { act } from './actions.js';
import { sampleReplies } from './networks.js';
import { servePicture } from './pictures.js';
import { Refusal } from './refusal.js';
import type { Reply } from './reply.js';
import { createComment, listComments } from './rest.js';
import { Store } from './store.js';
import { accept } from './submission.js';
import { avatar, commentForm, commentList, errorPage, pageLinks, pageOf, pagesOf } from './views.js';

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.svg': 'image/svg+xml',
};
const root = new URL('../', import.meta.url);
const store = new Store(process.env.DEMO_DATA ?? fileURLToPath(new URL('demo/data/comments.json', root)));

/** A file of the project, with each `<!-- demo:name -->` replaced by that part. */
async function file(path: string, parts: Record<string, string> = {}): Promise<Reply> {
  const text = await readFile(new URL(path, root), 'utf8').catch(() =>
    Promise.reject(new Refusal(404, 'There is no such page.')),
  );
  const part = (name: string): Promise<string> => readFile(new URL(`demo/${name}.html`, root), 'utf8');
  const [header, panel] = await Promise.all([part('header'), part('panel')]);
  const body = text.replace(
    /<!-- demo:(\w+) -->/g,
    (_, name: string) => ({ header, panel, ...parts })[name] ?? '',
  );
  return { body, headers: { 'content-type': `${TYPES[extname(path)] ?? 'text/plain'}; charset=utf-8` } };
}

function article(query: URLSearchParams): Promise<Reply> {
  const pages = pagesOf(store.comments, query.get('moderation-hash'));
  const page = Math.trunc(Number(query.get('cpage'))) || 1;
  const approved = store.comments.filter((comment) => comment.approved);
  return file('index.html', {
    comments: commentList(pages[page - 1] ?? [], page, approved.length),
    pages: pageLinks(page, pages.length),
    form: commentForm(approved.find(({ id }) => id === Number(query.get('replytocom')))),
  });
}

async function post(request: IncomingMessage): Promise<Reply> {
  const { id, key } = await accept(store, request, ['author', 'email', 'comment', 'comment_parent']);
  const held = key ? `&unapproved=${id}&moderation-hash=${key}` : '';
  return {
    status: 302,
    headers: { location: `/?cpage=${pageOf(pagesOf(store.comments, key), id)}${held}#comment-${id}` },
  };
}

async function route(request: IncomingMessage): Promise<Reply> {
  if (!URL.canParse(request.url ?? '', 'http://localhost'))
    throw new Refusal(400, 'The address is malformed.');
  const { pathname: path, searchParams: query } = new URL(request.url ?? '', 'http://localhost');
  const action = query.get('comment-elements-action');
  if (action) return act(store, action, request);
  if (path === '/wp-json/wp/v2/comments')
    return request.method === 'POST' ? createComment(store, request) : listComments(store, query);
  if (request.method === 'POST' && path === '/wp-comments-post.php') return post(request);
  if (!/^(GET|HEAD)$/.test(request.method ?? ''))
    throw new Refusal(405, `${request.method} is not allowed here.`);
  if (path === '/' || path === '/index.html') return article(query);
  if (path.startsWith('/samples/')) return sampleReplies(path);
  if (path.startsWith('/pictures/')) return servePicture(store.comments, path.slice('/pictures/'.length));
  if (path === '/panel.js') {
    const { code } = await transform(String((await file('demo/panel.ts')).body), { loader: 'ts' });
    return { headers: { 'content-type': 'text/javascript' }, body: code };
  }
  if (path === '/avatar.svg')
    return { headers: { 'content-type': 'image/svg+xml' }, body: avatar(query.get('name') ?? '') };
  if (!/^(\/[\w-]+)+(\.\w+)+$/.test(path)) throw new Refusal(404, 'There is no such page.');
  return file(path.startsWith('/dist/') ? `.${path}` : `demo/public${path}`);
}

/** Simulates the network conditions chosen in the panel, for the widget's requests only. */
async function overNetwork(request: IncomingMessage): Promise<Reply> {
  const network =
    request.headers['sec-fetch-dest'] === 'empty' &&
    /\bdemo-network=(\w+)/.exec(request.headers.cookie ?? '')?.[1];
  const badGateway: Reply = { status: 502, body: '<h1>502 Bad Gateway</h1>' };
  if (network === 'slow') await sleep(1500);
  if (network === 'failing') return badGateway;
  const reply = await route(request);
  return network === 'lossy' && request.method === 'POST' ? badGateway : reply;
}

function refuse(error: unknown): Reply {
  if (error instanceof Refusal) return { status: error.status, body: errorPage(error.message) };
  console.error(error);
  return { status: 500, body: errorPage('The demo’s server failed. Its console says why.') };
}

const server = createServer(async (request, response) => {
  const { status = 200, headers, body } = await overNetwork(request).catch(refuse);
  response
    .writeHead(status, {
      'content-type': 'text/html; charset=utf-8',
      'cache-control': 'no-cache',
      ...headers,
    })
    .end(body);
});

server.on('listening', () =>
  console.log(`The demo is at http://127.0.0.1:${(server.address() as AddressInfo).port}/`),
);
server.once('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EADDRINUSE' || process.env.PORT) throw error;
  server.listen(0, '127.0.0.1');
});
server.listen(Number(process.env.PORT ?? 5173), '127.0.0.1');
