import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { answers, call, freePort, throwaway } from './process.js';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));

/** Starts Django with django.contrib.comments, from Debian. It holds HOLDME and refuses REFUSEME. */
export const start = () =>
  throwaway('django', async ({ folder, run }) => {
    const port = await freePort();
    const url = `http://127.0.0.1:${port}`;
    await run('/usr/bin/python3', ['-B', here('django-site.py'), join(folder, 'db.sqlite'), port], {
      isUp: () => answers(url),
    });
    return connect(url);
  });

const connect = (url) => ({
  url,
  /** Comments are `{ author, text, held }`, all optional. With `next`, posting leads back to the post. */
  createPost: (comments = [], { next = false } = {}) => call(`${url}/control/`, { comments, next }),
  stored: (post) => call(`${url}/control/${post.id}/`),
});
