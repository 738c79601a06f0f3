// The one entry of the chunk for live updates and sorting, which loads at their first use.
export { News } from './news.js';
export { turnRound } from './sorting.js';
