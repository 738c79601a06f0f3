import { builtInOf, onPageChange, prefetchData } from './discussion/locating.js';
import { bundleLocating } from './discussion/open-session.js';
import { defineElements } from './elements/define.js';
import { debugIfAsked, readOptions } from './elements/script-options.js';

export * from './exports.js';

bundleLocating({ builtInOf, onPageChange, prefetchData });
defineElements();

if (typeof window !== 'undefined') debugIfAsked(readOptions(import.meta.url));
