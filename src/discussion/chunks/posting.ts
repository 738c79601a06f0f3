// The code for posting and for putting comments into the list. It loads on the first sign of intent.
export { Composer } from '../form/composer.js';
export { Loader } from '../list/loader.js';
