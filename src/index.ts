import { defineElements } from './elements/define.js';
import { debugIfAsked, readOptions } from './elements/script-options.js';

export * from './exports.js';

defineElements();

if (typeof window !== 'undefined') debugIfAsked(readOptions(import.meta.url));
