// The one entry of the chunk that loads on the first sign of intent.
export { Composer } from './composer.js';
export { Loader } from './loader.js';
export { Writing } from './writing.js';
