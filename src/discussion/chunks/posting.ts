// The code for posting and for reading a server's pages. It loads on the first sign of intent.
export { Composer } from '../form/composer.js';
export { ServerPages } from '../list/server-pages.js';
