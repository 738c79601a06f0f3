// The code for comments and forms that are rendered from data.
export { renderOwnForm } from '../form/own-form.js';
export { DataList } from '../list/data-list.js';
