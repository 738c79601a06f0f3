// The one entry of the chunk that loads on the first sign of intent.
export { FormController } from './form-controller.js';
export { ListController } from './list-controller.js';
