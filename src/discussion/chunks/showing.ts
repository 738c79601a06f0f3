// The code that puts comments into the list, whatever they come from. It has the sanitizer.
export { Loader } from '../list/loader.js';
