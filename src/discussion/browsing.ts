// The one entry of the chunk for loading more, sorting and live updates.
export { News } from './news.js';
export { Pager } from './pager.js';
