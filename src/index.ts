import { defineElements } from './elements/define.js';

export * from './api.js';

defineElements();
