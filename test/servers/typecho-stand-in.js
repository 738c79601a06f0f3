// Behaves as Typecho 1.3 was seen to, with its default theme.
import { escape, fieldsOf } from '../fixtures/blog.js';
import { json, serve } from '../support/server.js';

const SCRIPT = `<script>
  const box = () => document.querySelector('.respond');
  window.TypechoComment = { reply(itemId, id) {
    const form = box().querySelector('form');
    if (!form.parent) form.append(Object.assign(document.createElement('input'), { type: 'hidden', name: 'parent' }));
    form.parent.value = id;
    document.getElementById(itemId).append(box());
    return false;
  } };
  addEventListener('mousemove', () => document.forms[0].append(Object.assign(document.createElement('input'), { type: 'hidden', name: '_', value: 'token' })), { once: true });
</script>`;

export async function startStandIn() {
  const posts = [];
  let lastId = 0;
  const add = (post, comment) => post.comments.push({ ...comment, id: ++lastId }) && lastId;

  function pagesOf({ comments, options }, heldId) {
    const shown = comments.filter(({ held, id }) => !held || id === heldId);
    const threads = shown.filter(({ parent }) => !parent);
    if (options.order === 'desc') threads.reverse();
    const size = options.pageSize ?? 1000;
    const length = Math.ceil(threads.length / size) || 1;
    return {
      shown,
      pages: Array.from({ length }, (_, index) => threads.slice(index * size, (index + 1) * size)),
    };
  }

  function print(post, asked, heldId) {
    const { shown, pages } = pagesOf(post, heldId);
    const number = Number(asked ?? (post.options.defaultPage === 'first' ? 1 : pages.length));
    const list = (comments) =>
      comments.length ? `<ol class="comment-list">${comments.map(item).join('')}</ol>` : '';
    const item = ({ id, author, text, held }) => {
      const replies = list(shown.filter(({ parent }) => parent === id));
      return `<li id="comment-${id}" class="comment-body"><div class="comment-author"><cite class="fn">${escape(author)}</cite></div>
        ${held ? '<em class="comment-awaiting-moderation">Held</em>' : ''}<div class="comment-content"><p>${escape(text)}</p></div>
        <div class="comment-reply"><a href="${post.path}?replyTo=${id}#respond-post-${post.id}" onclick="return TypechoComment.reply('comment-${id}', ${id}, this);">回复</a></div>
        ${replies && `<div class="comment-children">${replies}</div>`}</li>`;
    };
    const link = (_, index) =>
      `<li class="${index + 1 === number ? 'current' : ''}"><a href="${post.path}comment-page-${index + 1}#comments">${index + 1}</a></li>`;
    return `<!doctype html><html><head><title>Sample</title>${SCRIPT}</head><body><h1>Sample</h1><div id="comments">
      ${shown.length ? `<h3>已有 ${shown.filter(({ held }) => !held).length} 条评论</h3>` : ''}${list(pages[number - 1] ?? [])}
      ${pages.length > 1 ? `<ol class="page-navigator">${pages.map(link).join('')}</ol>` : ''}
      <div id="respond-post-${post.id}" class="respond">
      <div><a id="cancel-comment-reply-link" href="${post.path}#respond-post-${post.id}" style="display:none" onclick="return TypechoComment.cancelReply();">取消回复</a></div>
      <h3 id="response">添加新评论</h3><form method="post" action="${post.path}comment" id="comment-form">
      <input name="author"><input type="email" name="mail"><textarea name="text"></textarea><button type="submit">提交评论</button></form></div></div></body></html>`;
  }

  function store(post, fields) {
    if (!fields.has('_')) return { status: 302, headers: { location: post.path } };
    if (!/@.+\./.test(fields.get('mail')))
      return {
        status: 500,
        body: '<!doctype html><title>500</title><div class="container">邮箱地址不合法</div>',
      };
    const text = fields.get('text');
    const held = text.includes('HOLDME');
    const id = add(post, {
      author: fields.get('author'),
      text,
      held,
      parent: Number(fields.get('parent')) || null,
    });
    const rootOf = (child) => {
      const { parent } = post.comments.find((comment) => comment.id === child);
      return parent ? rootOf(parent) : child;
    };
    const number =
      pagesOf(post, id).pages.findIndex((page) => page.some((thread) => thread.id === rootOf(id))) + 1;
    const location = `${post.path}${post.options.pageSize ? `comment-page-${number}` : ''}#comment-${id}`;
    return { status: 302, headers: { location, ...(held && { 'set-cookie': `held=${id}; Path=/` }) } };
  }

  function control({ method, url, body }) {
    if (method === 'GET') return json(posts[url.searchParams.get('id')].comments);
    const { comments, options } = JSON.parse(body);
    const post = { id: posts.length, path: `/archives/${posts.length}/`, comments: [], options };
    posts.push(post);
    const ids = [];
    for (const { parent } of comments)
      ids.push(
        add(post, { author: 'Reader', text: `Comment ${ids.length + 1}`, parent: ids[parent] ?? null }),
      );
    return json({ id: post.id, path: post.path, ids });
  }

  return serve(async (request) => {
    if (request.url.pathname === '/control.php') return control(request);
    const [, id, page] = /^\/archives\/(\d+)\/(?:comment-page-(\d+))?/.exec(request.url.pathname) ?? [];
    if (!id) return undefined;
    if (request.method === 'POST') return store(posts[id], await fieldsOf(request));
    return print(posts[id], page, Number(/held=(\d+)/.exec(request.headers.cookie)?.[1]));
  });
}
