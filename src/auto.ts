import { attachAutomatically } from './elements/auto-attach.js';
import { defineElements } from './elements/define.js';
import { debugIfAsked, readOptions } from './elements/script-options.js';

export * from './exports.js';

defineElements();

if (typeof window !== 'undefined') {
  const options = readOptions(import.meta.url);
  attachAutomatically(options);
  debugIfAsked(options);
}
