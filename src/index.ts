import { defineElements } from './elements/define.js';
import { giveHeadStart } from './elements/head-start.js';
import { debugIfAsked, readOptions } from './elements/script-options.js';

export * from './exports.js';

defineElements();

if (typeof window !== 'undefined') {
  giveHeadStart();
  debugIfAsked(readOptions(import.meta.url));
}
