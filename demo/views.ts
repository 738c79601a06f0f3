import { buildTree, type TreeNode } from '../src/thread/build-tree.js';
import { positionClasses } from '../src/markup/merging/positions.js';
import type { StoredComment } from './comment.js';
import { picturesHtml } from './pictures.js';
import { escape, paragraphs } from './text.js';

type Thread = TreeNode<StoredComment>;

const PER_PAGE = 3;
const MAX_DEPTH = 5;
const dateFormat = new Intl.DateTimeFormat('en', { dateStyle: 'medium', timeStyle: 'short' });

export function contentOf(comment: StoredComment): string {
  return paragraphs(comment.text, comment.edited) + picturesHtml(comment);
}

export function avatarAddress(author: string): string {
  return `/avatar.svg?name=${encodeURIComponent(author)}`;
}

export function avatar(name: string): string {
  const hue = [...name].reduce((sum, character) => (sum * 31 + character.charCodeAt(0)) % 360, 0);
  const initials = name.split(/\s+/, 2).map((word) => [...word][0] ?? '');
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 40"><rect width="40" height="40" fill="hsl(${hue} 42% 36%)"/>
<text x="20" y="25.5" fill="#fff" font-family="sans-serif" font-size="15" text-anchor="middle">${escape(initials.join('').toUpperCase())}</text></svg>`;
}

/** The threads that the holder of `key` may see, in pages. */
export function pagesOf(comments: readonly StoredComment[], key?: string | null): Thread[][] {
  const visible = comments.map((comment) => ({ ...comment, own: comment.key === key }));
  const threads = buildTree(visible, { maxDepth: MAX_DEPTH });
  return Array.from({ length: Math.ceil(threads.length / PER_PAGE) }, (_, page) =>
    threads.slice(page * PER_PAGE, (page + 1) * PER_PAGE),
  );
}

export function pageOf(pages: Thread[][], id: number): number {
  const holds = (comment: Thread): boolean => comment.id === id || comment.children.some(holds);
  return pages.findIndex((threads) => threads.some(holds)) + 1;
}

export function commentList(threads: Thread[], page: number, total: number): string {
  let index = 0;
  const item = (comment: Thread, place: number): string => {
    const { id, depth, children, date, approved } = comment;
    const author = escape(comment.author);
    const flags = {
      ...positionClasses(index++, depth === 1 ? place : undefined),
      parent: children.length > 0,
      bypostauthor: author === 'Demo author',
    };
    const classes = Object.entries(flags).flatMap(([name, on]) => (on ? name : []));
    const reply = `<div class="reply"><a rel="nofollow" class="comment-reply-link" href="/?cpage=${page}&amp;replytocom=${id}#respond"
      data-commentid="${id}" data-belowelement="div-comment-${id}" data-replyto="Reply to ${author}" aria-label="Reply to ${author}">Reply</a></div>`;
    return `<li id="comment-${id}" class="comment ${classes.join(' ')} depth-${depth}">
  <article id="div-comment-${id}" class="comment-body">
    <footer class="comment-meta">
      <div class="comment-author vcard"><img class="avatar" alt="" width="40" height="40" src="${escape(avatarAddress(comment.author))}"><b class="fn">${author}</b></div>
      <div class="comment-metadata"><a href="/?cpage=${page}#comment-${id}"><time datetime="${date}">${dateFormat.format(new Date(date))}</time></a></div>
    </footer>
    ${approved ? '' : '<em class="comment-awaiting-moderation">Your comment is awaiting moderation.</em>'}
    <div class="comment-content">${contentOf(comment)}</div>
    ${approved && depth < MAX_DEPTH ? reply : ''}
  </article>${children.length ? `<ol class="children">${children.map(item).join('')}</ol>` : ''}
</li>`;
  };
  return `<h2 class="comments-title">${total} comments</h2><ol class="comment-list">${threads.map(item).join('')}</ol>`;
}

export function pageLinks(page: number, pages: number): string {
  const link = (to: number, text: string): string =>
    to >= 1 && to <= pages ? `<a href="/?cpage=${to}#comments">${text}</a>` : '';
  return `<nav aria-label="Comment pages">${link(page - 1, 'Earlier comments')}${link(page + 1, 'More comments')}</nav>`;
}

export function commentForm(parent?: StoredComment): string {
  return `<div id="respond" class="comment-respond">
  <h2 id="reply-title" class="comment-reply-title">${parent ? `Reply to ${escape(parent.author)}` : 'Leave a comment'}
    <small><a id="cancel-comment-reply-link" href="/#respond"${parent ? '' : ' style="display:none"'}>Cancel reply</a></small></h2>
  <form id="commentform" class="comment-form" method="post" action="/wp-comments-post.php">
    <p class="comment-form-comment"><label for="comment">Comment</label><textarea id="comment" name="comment" rows="4" dir="auto" required></textarea></p>
    <p class="comment-form-author"><label for="author">Name</label><input id="author" name="author" autocomplete="name" required></p>
    <p class="comment-form-email"><label for="email">Email (never stored)</label><input id="email" name="email" type="email" autocomplete="email" required></p>
    <p class="form-submit"><input id="submit" name="submit" type="submit" value="Post comment">
      <input type="hidden" name="comment_post_ID" value="1"><input type="hidden" id="comment_parent" name="comment_parent" value="${parent?.id ?? 0}"></p>
  </form>
</div>`;
}

export function errorPage(message: string): string {
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>Error</title><link rel="stylesheet" href="/page.css">
<body id="error-page"><main><div class="wp-die-message"><p>${escape(message)}</p></div><p>Go back to find your text again.</p></main></body></html>`;
}
