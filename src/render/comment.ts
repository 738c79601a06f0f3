import { html, nothing, render, type TemplateResult } from 'lit';
import type { Words } from '../locales/words.js';
import { languageOf } from '../locales/language.js';
import { sanitizeBody, webAddress } from '../markup/sanitize-body.js';
import { listStyleOf, maxDepthOf, numberOption } from '../sources/list-options.js';
import type { CommentData } from '../thread/comment.js';
import { fieldOf, fillTemplate, type CommentView } from './template.js';

/** Makes one comment's item, without its replies. */
export type Renderer = (comment: CommentData, depth: number) => HTMLElement;

/** Gives what goes inside a comment's item: a node, a Lit template or text. */
export type RenderComment = (comment: CommentView) => unknown;

function avatarFor({ avatars }: CommentData, size: number): string | undefined {
  const sizes = Object.keys(avatars).sort((a, b) => +a - +b);
  return size
    ? avatars[sizes.find((offered) => +offered >= size * devicePixelRatio) ?? sizes.at(-1) ?? '']
    : undefined;
}

/** WordPress's html5 comment markup, so that a theme's style sheet applies. */
function defaultTemplate(
  host: Element,
  words: Words,
  form: Element | undefined,
): (comment: CommentView) => TemplateResult {
  const size = numberOption(host, 'avatar-size', 48, 0);
  const extraFields = host.getAttribute('author-fields')?.match(/[^\s,]+/g) ?? [];
  const replyText = host.getAttribute('reply-text') ?? words('reply');
  const loginText = host.getAttribute('login-text') ?? words('logInToReply');
  const loginUrl =
    form?.hasAttribute('must-log-in') && (webAddress(form.getAttribute('login-url')) ?? '#respond');
  const [says, pingback, held] = (['says', 'pingback', 'awaitingModeration'] as const).map((key) =>
    words(key),
  );
  const replyTo = words('replyTo');

  return (comment) => {
    const { id, author, authorUrl, avatar, datetime } = comment;
    const name = authorUrl ? html`<a class="url" href=${authorUrl} rel="nofollow ugc">${author}</a>` : author;
    if (host.hasAttribute('short-ping') && /^(ping|track)back$/.test(comment.type)) {
      return html`<div class="comment-body">${pingback} ${name}</div>`;
    }
    const extras = extraFields.map((path) => {
      const value = fieldOf(comment, path);
      return value && html` <span class="comment-author-field" data-field=${path} dir="auto">${value}</span>`;
    });
    const replyTitle = replyTo.replace('{name}', () => author);
    const reply = loginUrl
      ? html`<a class="comment-reply-login" rel="nofollow" href=${loginUrl}>${loginText}</a>`
      : html`<a class="comment-reply-link" rel="nofollow" href="#respond" data-commentid=${id} data-belowelement="div-comment-${id}"
          data-replyto=${replyTitle} aria-label=${replyTitle.includes(replyText) ? replyTitle : `${replyText}: ${author}`}>${replyText}</a>`;
    return html`<article id="div-comment-${id}" class="comment-body">
      <footer class="comment-meta">
        <div class="comment-author vcard">
          ${avatar ? html`<img class="avatar photo" alt="" loading="lazy" width=${size} height=${size} src=${avatar}>` : nothing}
          <b class="fn" dir="auto">${name}</b>${extras} <span class="says">${says}</span>
        </div>
        ${datetime ? html`<div class="comment-metadata"><a href=${comment.link}><time datetime=${datetime}>${comment.date}</time></a></div>` : nothing}
        ${comment.held ? html`<em class="comment-awaiting-moderation">${held}</em>` : nothing}
      </footer>
      <div class="comment-content">${comment.content}</div>
      ${comment.canReply ? html`<div class="reply">${reply}</div>` : nothing}
    </article>`;
  };
}

export function createRenderer(host: Element & { renderComment?: RenderComment }, words: Words): Renderer {
  const form = [...document.querySelectorAll('comment-form')].find(
    (candidate) => (candidate.getAttribute('for') ?? host.id) === host.id,
  );
  const template = host.querySelector<HTMLTemplateElement>(':scope>template');
  const fallback = template
    ? (comment: CommentView) => fillTemplate(template, comment)
    : defaultTemplate(host, words, form);
  const dates = new Intl.DateTimeFormat(languageOf(host), { dateStyle: 'medium', timeStyle: 'short' });
  const tag = listStyleOf(host) === 'div' ? 'div' : 'li';
  const anonymous = words('anonymous');
  const postAuthor = numberOption(host, 'post-author', -1);

  return (data, depth) => {
    const { id, date, userId } = data;
    const view: CommentView = {
      id,
      parent: data.parent,
      depth,
      type: data.type,
      author: data.author || anonymous,
      authorUrl: data.authorUrl,
      avatar: avatarFor(data, numberOption(host, 'avatar-size', 48, 0)),
      date: date ? dates.format(date) : '',
      datetime: date ? new Date(date).toISOString() : '',
      // A comment from another network keeps its own address.
      link: (+id ? undefined : data.link) ?? `#comment-${id}`,
      content: sanitizeBody(data.html),
      held: !data.approved,
      canReply:
        data.canReply && data.approved && depth < maxDepthOf(host) && !!form && !form.hasAttribute('closed'),
      fields: data.fields,
    };
    let item: HTMLElement = document.createElement(tag);
    render(host.renderComment?.(view) ?? fallback(view), item);
    if (item.childElementCount === 1 && item.firstElementChild instanceof HTMLLIElement)
      item = item.firstElementChild;
    item.id = `comment-${id}`;
    // `even` marks the item for renumbering once its place is known.
    item.classList.add(data.type, 'even', `depth-${depth}`);
    if (userId) item.classList.add('byuser');
    if (userId === postAuthor) item.classList.add('bypostauthor');
    return item;
  };
}
