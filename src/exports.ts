import { CommentCount } from './elements/comment-count.js';
import { CommentForm } from './elements/comment-form.js';
import { CommentList } from './elements/comment-list.js';
import { CommentSourceElement } from './elements/comment-source.js';
import { LoadMore } from './elements/load-more.js';

export { CommentCount, CommentForm, CommentList, CommentSourceElement, LoadMore };
export * from './elements/events.js';
export type { Item } from './markup/reading/items.js';
export { buildTree, type FlatComment, type TreeNode, type TreeOptions } from './thread/build-tree.js';
export type { Order } from './thread/order.js';
export type { CommentView, RenderComment } from './render/template.js';
export type {
  CommentActions,
  CommentBackend,
  CommentSource,
  CommentState,
  NewComment,
  Session,
} from './backends/backend.js';

declare global {
  interface HTMLElementTagNameMap {
    'comment-list': CommentList;
    'comment-form': CommentForm;
    'load-more': LoadMore;
    'comment-count': CommentCount;
    'comment-source': CommentSourceElement;
  }
}
