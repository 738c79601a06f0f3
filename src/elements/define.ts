import { CommentCount } from './comment-count.js';
import { CommentForm } from './comment-form.js';
import { CommentList } from './comment-list.js';
import { CommentSourceElement } from './comment-source.js';
import { LoadMore } from './load-more.js';

/** Registers the elements, unless another copy of the script has. The list goes first, as the others depend on it. */
export function defineElements(): void {
  const elements = {
    'comment-list': CommentList,
    'comment-form': CommentForm,
    'load-more': LoadMore,
    'comment-count': CommentCount,
    'comment-source': CommentSourceElement,
  };
  for (const [name, element] of Object.entries(elements)) {
    if (globalThis.customElements && !customElements.get(name)) customElements.define(name, element);
  }
}
