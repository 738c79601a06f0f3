// The code for loading more, sorting, live updates and changed comments.
export { ChangedComments } from '../list/changed-comments.js';
export { Display } from '../list/display.js';
export { News } from '../list/news.js';
export { Pager } from '../list/pager.js';
export { returnToPlace } from '../list/return-to-place.js';
export { Sorter } from '../list/sorter.js';
