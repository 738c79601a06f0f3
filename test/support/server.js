import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, request as httpRequest } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

/**
 * A server on loopback that has the build under `/js/`. `handle` gets each other request, with its body,
 * and returns `{ status, headers, body }`, a string of HTML, or `DROP` to cut the connection.
 */
export async function serve(handle) {
  const site = { intercept: undefined, dist: fileURLToPath(new URL('../../dist', import.meta.url)) };
  const server = createServer(async (incoming, response) => {
    const url = new URL(incoming.url, `http://${incoming.headers.host}`);
    const body = await buffer(incoming).catch(() => Buffer.alloc(0));
    const request = { method: incoming.method, headers: incoming.headers, url, body };
    const pass = () => (url.pathname.startsWith('/js/') ? script(url.pathname, site.dist) : handle(request));
    const answer = (await site.intercept?.(request, pass)) ?? (await pass()) ?? { status: 404 };
    if (answer === DROP) return response.destroy();
    const reply = typeof answer === 'string' ? { body: answer } : answer;
    // Browsers resend by themselves when a connection that they have used before is cut.
    const headers = { 'content-type': 'text/html; charset=utf-8', ...reply.headers, connection: 'close' };
    response.writeHead(reply.status ?? 200, headers).end(reply.body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  site.url = `http://127.0.0.1:${server.address().port}`;
  site.close = () => (server.close(), server.closeAllConnections());
  return site;
}

export const DROP = Symbol('drop');

async function script(path, dist) {
  const body = await readFile(join(dist, path.slice('/js/'.length))).catch(() => undefined);
  return body && { body, headers: { 'content-type': 'text/javascript', 'access-control-allow-origin': '*' } };
}

/** Passes a request on to the server at `origin`, and resolves with its whole answer. */
export async function forward(origin, { method, url, headers, body }) {
  const outgoing = httpRequest(origin + url.pathname + url.search, { method, headers, agent: false }).end(
    body,
  );
  const [answer] = await once(outgoing, 'response');
  delete answer.headers['transfer-encoding'];
  return { status: answer.statusCode, headers: answer.headers, body: await buffer(answer) };
}

export const json = (value, status = 200, headers = {}) => ({
  status,
  body: JSON.stringify(value),
  headers: { 'content-type': 'application/json', ...headers },
});

/** A promise with its `open`, for holding an answer back until the test is ready. */
export function gate() {
  let open;
  return Object.assign(new Promise((resolve) => (open = resolve)), { open });
}
