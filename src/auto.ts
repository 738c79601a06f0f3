import { attachAutomatically, readOptions } from './elements/auto-attach.js';
import { defineElements } from './elements/define.js';

export * from './api.js';

defineElements();

if (typeof window !== 'undefined') {
  const script = document.currentScript ?? [...document.scripts].find(({ src }) => src === import.meta.url);
  attachAutomatically(readOptions(script));
}
