import { CommentForm } from './elements/comment-form.js';
import { CommentList } from './elements/comment-list.js';
import { LoadMore } from './elements/load-more.js';

export { CommentForm, CommentList, LoadMore };
export * from './elements/events.js';
export type { Item } from './markup/items.js';
export { buildTree, type FlatComment, type TreeNode, type TreeOptions } from './thread/build-tree.js';
export type { Order } from './thread/order.js';
export type { CommentView, RenderComment } from './render/template.js';
export type { CommentSource } from './backends/settings.js';

declare global {
  interface HTMLElementTagNameMap {
    'comment-list': CommentList;
    'comment-form': CommentForm;
    'load-more': LoadMore;
  }
}
