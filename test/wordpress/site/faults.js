import { DROP } from '../../support/server.js';

export const BAD_GATEWAY = { status: 502, body: '<html><h1>502 Bad Gateway</h1></html>' };
export const CHALLENGE = {
  status: 403,
  body: '<!doctype html><title>One moment</title><div id="challenge-form">Checking your browser</div>',
};

/** Answers that stand in for the server's, and the cause that the reader must be told. */
export const brokenAnswers = {
  'an empty 200': [{ body: '' }, /empty answer/],
  'a 502 page': [BAD_GATEWAY, /error 502/],
  'a firewall’s challenge': [CHALLENGE, /firewall/],
  'a cut connection': [DROP, /connection/],
  'a redirect to a log-in page': [
    { status: 302, headers: { location: '/wp-login.php' } },
    /unexpected answer/,
  ],
};

export const isPost = ({ method }) => method === 'POST';
export const isPage = ({ method, url }) => method === 'GET' && url.pathname.startsWith('/sample-');
export const isLook = ({ url }) => url.searchParams.has('fresh');

/** Lets `handle` answer the next request for which `matches` holds. */
export function once(site, matches, handle) {
  const earlier = site.intercept;
  let isUsed = false;
  site.intercept = (request, pass) => {
    if (isUsed || !matches(request)) return earlier?.(request, pass);
    isUsed = true;
    return handle(pass, request);
  };
}
