import type { NetworkDetails } from '../thread/comment.js';
import { webUrl } from './web-url.js';

/** One comment as templates and render callbacks see it. Every string is plain text. */
export interface CommentView {
  id: string;
  parent: string;
  /** The author of the comment that this one answers, and the link to it. Empty where the nesting shows the parent. */
  parentAuthor: string;
  parentLink: string;
  depth: number;
  type: string;
  author: string;
  authorUrl?: string;
  avatar?: string;
  /** In the page's language. */
  date: string;
  /** ISO 8601. */
  datetime: string;
  link: string;
  /** The comment's text, sanitized. */
  content: DocumentFragment;
  held: boolean;
  canReply: boolean;
  /** Whether the site's owner wrote the comment. `badge` is the server's label for its author, if any. */
  isOwner: boolean;
  badge: string;
  /** The name of the social network that the comment is from, if any. `link` then leads there. */
  via: string;
  /** @internal */
  network?: NetworkDetails;
  /** The original object from the backend. */
  fields: Record<string, unknown>;
}

/** Returns the content of a comment's item: a node, a Lit template or text. */
export type RenderComment = (comment: CommentView) => unknown;

const SLOT = /{{\s*([\w.-]+)\s*}}/g;
const HAS_SLOT = /{{.+}}/;
const URL_ATTRIBUTE = /^(href|src|poster|cite|action)$/;
/** Any other attribute could run code, restyle the page or imitate one of its parts. */
const PLAIN = /^(title|alt|class|datetime|lang|dir|value|content|width|height|data-.*|aria-.*)$/;

/** A value of the view, or else of the original object, by a path such as `meta.city`. */
export function fieldOf(comment: CommentView, path: string): string {
  const follow = (start: unknown): unknown =>
    path.split('.').reduce((value, key) => (value as Record<string, unknown> | null)?.[key], start);
  const value = path in comment ? follow(comment) : follow(comment.fields);
  return typeof value === 'string' || typeof value === 'number' || value === true ? String(value) : '';
}

/** The paths that a template's slots and conditions name. */
export function pathsIn({ content }: HTMLTemplateElement): string[] {
  const attributes = [...content.querySelectorAll('*')].flatMap((element) => [...element.attributes]);
  const texts = attributes.map(({ name, value }) => (name === 'data-if' ? `{{${value}}}` : value));
  return Array.from([content.textContent, ...texts].join().matchAll(SLOT), ([, path = '']) => path);
}

function fill(text: string, comment: CommentView): string {
  return text.replace(SLOT, (_, path: string) => fieldOf(comment, path));
}

function fillAttributes(element: Element, comment: CommentView): void {
  for (const { name, value } of [...element.attributes]) {
    if (!HAS_SLOT.test(value)) continue;
    const filled = fill(value, comment);
    const takesUrl =
      URL_ATTRIBUTE.test(name) && element.matches('a,img,video,audio,source,q,blockquote,form');
    const isOwnId = name === 'id' && !HAS_SLOT.test(value.replace(/{{\s*id\s*}}/g, ''));
    if ((takesUrl && webUrl(filled)) || isOwnId || PLAIN.test(name)) element.setAttribute(name, filled);
    else element.removeAttribute(name);
  }
}

function fillTexts(parent: ParentNode, comment: CommentView): void {
  for (const node of [...parent.childNodes]) {
    if (!(node instanceof Text) || !HAS_SLOT.test(node.data)) continue;
    const [before = '', after] = node.data.split(/{{\s*content\s*}}/);
    node.data = fill(before, comment);
    if (after !== undefined) node.after(comment.content, fill(after, comment));
  }
}

/**
 * Fills the `{{slots}}` of a site's template, and drops each element whose `data-if` names an empty value.
 * What `replyLink` selects is dropped where the comment takes no replies.
 */
export function fillTemplate(
  template: HTMLTemplateElement,
  comment: CommentView,
  replyLink: string,
): DocumentFragment {
  const copy = template.content.cloneNode(true) as DocumentFragment;
  for (const element of copy.querySelectorAll('script,style')) element.remove();

  const elements = [...copy.querySelectorAll('*')];
  for (const element of elements) {
    const condition = element.getAttribute('data-if') ?? (element.matches(replyLink) ? 'canReply' : '');
    if (condition && !fieldOf(comment, condition)) element.remove();
    fillAttributes(element, comment);
  }
  for (const parent of [copy, ...elements]) fillTexts(parent, comment);
  return copy;
}
