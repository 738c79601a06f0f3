// For pages whose comments come as data: the elements in one file with all that shows the first comments.
import { defineElements } from './elements/define.js';
import { debugIfAsked, readOptions } from './elements/script-options.js';

// Not for pages: these exports only bring code into this file that the other entries fetch later.
export { open as isso } from './backends/isso/isso.js';
export { open as waline } from './backends/waline/waline.js';
export { openData } from './discussion/roots/data.js';
export { ShownList } from './discussion/list/shown-list.js';
export { LoadButton } from './elements/load-button.js';
export { translatorFor } from './locales/lookup.js';

const plainUrl = import.meta.url.replace(/[?#].*/, '');

// This file's chunks import it by its plain URL. Under any other it would run twice, each copy with its own state.
if (import.meta.url === plainUrl) defineElements();
else import(/* @vite-ignore */ plainUrl).catch(console.error);

debugIfAsked(readOptions(import.meta.url));
