// Behaves as Isso 0.14 was seen to, or if it `isOld` as 0.13. Under /moderated it holds every comment.
import { escape } from '../fixtures/blog.js';
import { json, serve } from '../support/server.js';

const formatted = (text) => `<p>${escape(text).replace(/\*\*(.+?)\*\*/g, '<strong>$1</strong>')}</p>`;
const error = (status, words) => ({
  status,
  body: `<!doctype html><title>${status}</title><h1>Error</h1><p>${words}</p>`,
});

export function startStandIn(isOld) {
  const comments = [];
  const shown = ({ id, parent, created, modified, mode, text, author, website, voters, dislikes = 0 }) => ({
    ...{ id, parent, created, modified, mode, website },
    text: text && formatted(text),
    author: author && escape(author),
    likes: voters.size - 1,
    dislikes,
    hash: '1d3c5e7f9a2b',
  });

  function list(query) {
    const all = comments.filter(({ uri, mode }) => uri === query.get('uri') && [1, 4].includes(mode));
    const roots = all.filter(({ parent }) => !parent);
    if (query.get('sort') === 'newest' && !isOld) roots.reverse();
    const offset = isOld ? 0 : Number(query.get('offset'));
    const end = offset + Number(query.get('limit') ?? Infinity);
    const repliesTo = (id) => {
      const replies = all.filter(({ parent }) => parent === id);
      return (query.has('nested_limit') ? replies : replies.slice(offset, end)).map(shown);
    };
    const replies = roots.slice(offset, end).map((root) => ({ ...shown(root), replies: repliesTo(root.id) }));
    return json({
      total_replies: (isOld ? roots : all).length,
      hidden_replies: roots.length - offset - replies.length,
      replies,
    });
  }

  function add(uri, body, address, isHeld) {
    if (body.text.length < 3) return error(400, 'text is too short (minimum length: 3)');
    if (!body.title || typeof (body.parent ?? 0) !== 'number') return error(400, 'title or parent is wrong');
    const parent = comments.find(({ id }) => id === body.parent);
    const comment = {
      ...body,
      uri,
      id: comments.length + 1,
      created: Date.now() / 1000,
      mode: isHeld ? 2 : 1,
    };
    comments.push(
      Object.assign(comment, { parent: parent?.parent ?? parent?.id ?? null, voters: new Set([address]) }),
    );
    return json(shown(comment), isHeld ? 202 : 201, { 'set-cookie': `${comment.id}=own; Path=/` });
  }

  function change(comment, { method, headers }, body) {
    if (!headers.cookie?.split('; ').includes(`${comment.id}=own`)) return error(403, 'You may not do that.');
    if (method === 'PUT' && body.text.length < 3) return error(400, 'text is too short (minimum length: 3)');
    if (method === 'PUT')
      return json(shown(Object.assign(comment, { text: body.text, modified: Date.now() / 1000 })));
    const hasReplies = comments.some(({ parent }) => parent === comment.id);
    Object.assign(comment, { mode: hasReplies ? 4 : 0, text: '', author: null });
    return json(hasReplies ? shown(comment) : null);
  }

  function route(request) {
    const { url, headers } = request;
    const [, moderated, path] = /^(\/moderated)?(.*)/.exec(url.pathname);
    const body = request.body.length ? JSON.parse(request.body) : undefined;
    const address = headers['x-forwarded-for'] ?? 'reader';
    const comment = comments[/^\/id\/(\d+)/.exec(path)?.[1] - 1];
    if (path === '/') return list(url.searchParams);
    if (path === '/new') return add(url.searchParams.get('uri'), body, address, moderated);
    if (path === '/config') return json({ config: { 'reply-notifications': true } });
    if (path === '/preview') return json({ text: formatted(body.text) });
    if (path === '/count')
      return json(body.map((uri) => comments.filter((each) => each.uri === uri && each.mode === 1).length));
    if (path.endsWith('/dislike'))
      return json({ dislikes: (comment.dislikes = (comment.dislikes ?? 0) + 1) });
    if (!path.endsWith('/like')) return comment ? change(comment, request, body) : error(404, 'Not found');
    const message = comment.voters.has(address)
      ? 'Upvote denied because a vote has already been registered'
      : undefined;
    return json({ likes: comment.voters.add(address).size - 1, message });
  }

  return serve((request) => {
    const answer = request.method === 'OPTIONS' ? {} : route(request);
    const cors = {
      'access-control-allow-origin': request.headers.origin ?? '',
      'access-control-allow-credentials': 'true',
      'access-control-allow-headers': 'Origin, Referer, Content-Type',
      'access-control-allow-methods': 'HEAD, GET, POST, PUT, DELETE',
    };
    return { ...answer, headers: { ...answer.headers, ...cors } };
  });
}
