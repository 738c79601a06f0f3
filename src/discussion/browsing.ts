// The one entry of the chunk for loading more, sorting, live updates and changed comments.
export { News } from './news.js';
export { Pager } from './pager.js';
export { Reviser } from './reviser.js';
