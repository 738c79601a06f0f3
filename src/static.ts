// Entry point for comments rendered from data: bundles the elements with the code that shows the first comments.
import { builtInOf, onPageChange, prefetchData } from './discussion/locating.js';
import { bundleLocating } from './discussion/open-session.js';
import { defineElements } from './elements/define.js';
import { debugIfAsked, readOptions } from './elements/script-options.js';

// Not public API: these exports only pull in code that the other entry points load lazily.
export { open as isso } from './backends/isso/isso.js';
export { open as waline } from './backends/waline/waline.js';
export { openData } from './discussion/roots/data.js';
export { ShownList } from './discussion/list/shown-list.js';
export { LoadButton } from './elements/load-button.js';
export { translatorFor } from './locales/lookup.js';

bundleLocating({ builtInOf, onPageChange, prefetchData });

const plainUrl = import.meta.url.replace(/[?#].*/, '');

// Chunks import this file by its plain URL. With a query or fragment it would run twice, each copy with its own state.
if (import.meta.url === plainUrl) defineElements();
else import(/* @vite-ignore */ plainUrl).catch(console.error);

// Every later chunk builds on this one, and would otherwise reveal it a round trip later.
import('./discussion/form/own-form.js').catch(console.warn);
debugIfAsked(readOptions(import.meta.url));
