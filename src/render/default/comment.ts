// WordPress's html5 comment markup, so that a theme's style sheet applies.
import { html, nothing, render, type TemplateResult } from 'lit';
import type { Translate } from '../../locales/messages.js';
import { isOn, wholeNumber, splitList } from '../../support/setting-values.js';
import type { Answered } from '../../thread/answers.js';
import type { CommentData } from '../../thread/comment.js';
import css from '../content.css?inline';
import { create } from '../dom.js';
import { networkContent, withEmojis } from '../network-content.js';
import { DEEPEST, linkToComment, REPLY_TO, replyToLine } from '../reply-to.js';
import { adoptStyles } from '../styles.js';
import { listStyleOf, maxDepthOf, type FormOptions, type ListOptions } from '../options.js';
import { fieldOf, fillTemplate, type CommentView } from '../template.js';
import { webUrl } from '../web-url.js';
import { initialOf, tintOf } from './avatar.js';

/** Makes one comment's item, without its replies. */
export type Renderer = (comment: CommentData, depth: number, answered?: Answered) => HTMLElement;

export interface RenderContext {
  options: ListOptions;
  /** The options of the form that takes replies, if there is one. */
  form?: FormOptions;
  /** The site's own markup for a comment. */
  template: HTMLTemplateElement | null;
  translate: Translate;
  language: string;
  sanitize(html: string): DocumentFragment;
}

export function dateFormatFor(language: string): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat(language, { dateStyle: 'medium', timeStyle: 'short' });
}

function avatarSizeOf({ avatarSize }: ListOptions): number {
  return wholeNumber(avatarSize, 48, 0);
}

/** The smallest avatar that is sharp on this screen, or else the largest. */
function avatarFor({ avatars }: CommentData, size: number): string | undefined {
  if (size === 0) return undefined;
  const sizes = Object.keys(avatars).sort((a, b) => Number(a) - Number(b));
  const best = sizes.find((offered) => Number(offered) >= size * devicePixelRatio) ?? sizes.at(-1);
  return best && avatars[best];
}

function replyLinkTemplate({
  options,
  form,
  translate,
}: RenderContext): (comment: CommentView) => TemplateResult {
  if (form?.mustLogIn) {
    const url = webUrl(form.loginUrl) ?? '#respond';
    const text = options.loginText ?? translate('logInToReply');
    return () => html`<a class="comment-reply-login" rel="nofollow" href=${url}>${text}</a>`;
  }
  const text = options.replyText ?? translate('reply');
  const replyTo = translate('replyTo');
  return ({ id, author }) => {
    const title = replyTo.replace('{name}', () => author);
    const label = title.includes(text) ? title : `${text}: ${author}`;
    return html`<a class="comment-reply-link" rel="nofollow" href="#respond" data-commentid=${id} data-belowelement="div-comment-${id}"
          data-replyto=${title} aria-label=${label}>${text}</a>`;
  };
}

function badgesOf({ isOwner, badge }: CommentView, translate: Translate): unknown {
  if (isOwner) return html` <span class="comment-owner-badge">${badge || translate('owner')}</span>`;
  return badge ? html` <span class="comment-badge" dir="auto">${badge}</span>` : nothing;
}

function defaultTemplate(context: RenderContext): (comment: CommentView) => TemplateResult {
  const { options, translate } = context;
  const size = avatarSizeOf(options);
  const extraFields = splitList(options.authorFields);
  const replyLink = replyLinkTemplate(context);
  const says = translate('says');
  const pingback = translate('pingback');
  const held = translate('awaitingModeration');

  return (comment) => {
    const { id, author, authorUrl, avatar, datetime } = comment;
    const shownName = comment.network ? withEmojis(author, comment.network) : author;
    const name = authorUrl
      ? html`<a class="url" href=${authorUrl} rel="nofollow ugc">${shownName}</a>`
      : shownName;
    if (options.shortPing && /^(ping|track)back$/.test(comment.type)) {
      return html`<div class="comment-body">${pingback} ${name}</div>`;
    }
    const extras = extraFields.map((path) => {
      const value = fieldOf(comment, path);
      return value && html` <span class="comment-author-field" data-field=${path} dir="auto">${value}</span>`;
    });
    const initial = size ? initialOf(author) : nothing;
    return html`<article id="div-comment-${id}" class="comment-body">
      <footer class="comment-meta">
        <div class="comment-author vcard" data-initial=${initial} data-tint=${size ? tintOf(author) : nothing}>
          ${avatar ? html`<img class="avatar photo" alt="" loading="lazy" width=${size} height=${size} src=${avatar} data-initial=${initial}>` : nothing}
          <b class="fn" dir="auto">${name}</b>${badgesOf(comment, translate)}${extras} <span class="says">${says}</span>
        </div>
        ${datetime ? html`<div class="comment-metadata"><a href=${comment.link}><time datetime=${datetime}>${comment.date}</time></a></div>` : nothing}
        ${comment.held ? html`<em class="comment-awaiting-moderation">${held}</em>` : nothing}
      </footer>
      ${comment.parentLink ? replyToLine(comment.parentAuthor, comment.parentLink, translate) : nothing}
      <div class="comment-content" data-content>${comment.content}</div>
      ${comment.via ? html`<div class="reply"><a class="comment-source-link" href=${comment.link} rel="nofollow ugc">${translate('replyOn', { name: comment.via })}</a></div>` : nothing}
      ${comment.canReply ? html`<div class="reply">${replyLink(comment)}</div>` : nothing}
    </article>`;
  };
}

function viewMaker(context: RenderContext): (...given: Parameters<Renderer>) => CommentView {
  const { options, form, translate, language, sanitize } = context;
  const dates = dateFormatFor(language);
  const postAuthor = wholeNumber(options.postAuthor, NaN);
  const anonymous = translate('anonymous');
  const linkStart = linkToComment('');
  const takesReplies = !!form && !isOn(form.closed);
  const contentOf = (
    { html: text, isDeleted, isEdited, pinned, network }: CommentData,
    depth: number,
  ): DocumentFragment => {
    const content = network ? networkContent(sanitize(text), network, translate) : sanitize(text);
    if (pinned && depth === 1)
      content.prepend(create('p', { className: 'comment-pinned-mark', textContent: translate('pinned') }));
    if (isDeleted)
      content.append(create('p', { className: 'comment-deleted', textContent: translate('deleted') }));
    if (isEdited)
      content.append(create('p', { className: 'comment-edited', textContent: translate('edited') }));
    return content;
  };
  return (comment, depth, answered) => {
    const { id, date, approved } = comment;
    const isFromElsewhere = !Number(id);
    return {
      id,
      parent: comment.parent,
      parentAuthor: answered ? answered.author || anonymous : '',
      parentLink: answered ? linkStart + answered.id : '',
      depth,
      type: comment.type,
      author: comment.author || anonymous,
      authorUrl: comment.authorUrl,
      avatar: avatarFor(comment, avatarSizeOf(options)),
      date: date ? dates.format(date) : '',
      datetime: date ? new Date(date).toISOString() : '',
      link: (isFromElsewhere && comment.link) || linkStart + id,
      content: contentOf(comment, depth),
      held: !approved,
      isOwner: comment.isOwner || comment.userId === postAuthor,
      badge: comment.badge,
      via: comment.network?.name ?? '',
      network: comment.network,
      canReply: takesReplies && comment.canReply && !comment.isDeleted && approved,
      fields: comment.fields,
    };
  };
}

export function createRenderer(context: RenderContext): Renderer {
  const { options, template, translate } = context;
  const viewOf = viewMaker(context);
  const markupOf = template
    ? (comment: CommentView) => fillTemplate(template, comment, '[data-reply],.comment-reply-link')
    : defaultTemplate(context);
  const tag = listStyleOf(options) === 'div' ? 'div' : 'li';
  adoptStyles(css);

  return (comment, depth, answered) => {
    const view = viewOf(comment, depth, answered);
    const textStart = view.content.firstChild;
    const holder = document.createElement(tag);
    render(options.renderComment?.(view) ?? markupOf(view), holder);
    const only = holder.childElementCount === 1 ? holder.firstElementChild : null;
    const item = only instanceof HTMLLIElement ? only : holder;
    // The site's own markup may not have the line.
    if (answered && !item.querySelector(`.${REPLY_TO}`)) {
      const line = replyToLine(view.parentAuthor, view.parentLink, translate);
      if (textStart && item.contains(textStart)) textStart.before(line);
      else item.prepend(line);
    }
    item.id = `comment-${comment.id}`;
    // `even` marks the item for renumbering once its place is known.
    item.classList.add(comment.type, 'even', `depth-${depth}`);
    const { likes, date, isDeleted, ticket } = comment;
    if (date) item.dataset.date = String(date);
    if (ticket && /^\w+$/.test(ticket)) item.classList.add(`comment-ticket-${ticket}`);
    if (likes !== undefined && comment.approved && !isDeleted) item.dataset.likes = String(likes);
    if (comment.pinned && depth === 1) item.classList.add('comment-pinned');
    if (depth >= maxDepthOf(options)) item.classList.add(DEEPEST);
    if (comment.userId) item.classList.add('byuser');
    if (view.isOwner) item.classList.add('bypostauthor');
    return item;
  };
}
