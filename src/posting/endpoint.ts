import { withNonce } from '../sources/json.js';
import type { Submission } from './send.js';

const REST_NAMES: Record<string, string> = {
  comment: 'content',
  comment_post_ID: 'post',
  comment_parent: 'parent',
  author: 'author_name',
  email: 'author_email',
  url: 'author_url',
};

/** Rewrites a post for the REST API, an admin-ajax handler or a site's own route, as `host`'s attributes say. */
export function addressTo(host: Element, submission: Submission): Submission {
  const { url } = submission;
  const isRest = /\/wp\/v2\/comments\b/.test(url.replace(/%2F/gi, '/'));
  const data = new FormData();
  for (const [name, value] of submission.data) {
    const restName = isRest && Object.hasOwn(REST_NAMES, name) ? REST_NAMES[name] : undefined;
    // The API takes an empty email or website for a wrong one.
    if (!restName || value) data.append(restName ?? name, value);
  }
  const post = host.getAttribute('post');
  const postField = isRest ? 'post' : 'comment_post_ID';
  if (post && !data.has(postField)) data.set(postField, post);

  const action = host.getAttribute('ajax-action');
  const nonce = host.getAttribute('wp-nonce');
  const nonceField = host.getAttribute('nonce-field') ?? (action && '_ajax_nonce');
  if (action) data.set('action', action);
  if (nonce && nonceField) data.set(nonceField, nonce);
  const init = nonce ? withNonce(url, nonce) : undefined;
  if (nonceField) delete init?.headers;
  const isForeign = new URL(url).origin !== location.origin;
  // Another site does not share this page's charset.
  return {
    ...submission,
    data,
    init,
    charset: isForeign
      ? (host.querySelector('form')?.getAttribute('accept-charset') ?? undefined)
      : submission.charset,
  };
}
