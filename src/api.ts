export { CommentForm } from './elements/comment-form.js';
export { CommentList } from './elements/comment-list.js';
export * from './elements/events.js';
export { LoadMore } from './elements/load-more.js';
export type { Item } from './markup/items.js';
export { buildTree, type FlatComment, type TreeNode, type TreeOptions } from './thread/build-tree.js';
export type { Order } from './thread/order.js';
