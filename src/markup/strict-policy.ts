// What a comment's text may contain if it comes as data. docs/security.md gives the reasons.
import { imageUrl, webUrl, withSchemeIfHost } from '../render/web-url.js';
import { purifier } from './sanitize.js';

const TEXT = `a abbr acronym b blockquote br cite code dd del details div dl dt em figcaption figure h1 h2 h3 h4 h5 h6 hr i ins kbd
  li mark ol p pre q rp rt ruby s small span strike strong sub summary sup u ul #text table caption thead tbody tfoot tr th td`;
const MEDIA = 'img audio video source';
/** Formulas come as plain SVG shapes or as MathML. Neither can reference, load or animate anything. */
const SHAPES = 'svg g path rect line polygon ellipse text';
const MATH = `math mi mn mo ms mtext mspace mrow mfrac msqrt mroot msub msup msubsup munder mover munderover mtable mtr mtd mstyle
  mpadded mphantom menclose mmultiscripts mprescripts`;

const ON_HTML = 'href title src alt cite lang dir class start colspan rowspan align';
const ON_SHAPES =
  'viewbox d points transform fill stroke stroke-width x y x1 y1 x2 y2 cx cy rx ry width height font-size';
const ON_MATH = 'display mathvariant stretchy fence accent';

const SVG = 'http://www.w3.org/2000/svg';
const namesIn = (...lists: string[]): string[] => lists.join(' ').split(/\s+/);
const [htmlAttributes, shapeAttributes] = [new Set(namesIn(ON_HTML, ON_MATH)), new Set(namesIn(ON_SHAPES))];

/** A class could imitate a part of the page. Those for syntax highlighting, emoji and attached pictures become data attributes. */
function translateClasses(element: Element): void {
  const classes = element.getAttribute('class') ?? '';
  element.removeAttribute('class');
  const token = /\b(?:token |hljs-)([a-z-]+)/.exec(classes)?.[1];
  if (token && element.localName === 'span') element.setAttribute('data-token', token);
  if (element.localName === 'img' && /emoji|smiley|emotion/.test(classes))
    element.setAttribute('data-emoji', '');
  if (element.localName === 'p' && classes === 'comment-pictures') element.setAttribute('data-pictures', '');
}

/** An attached picture's size reserves its room while it loads. */
function isPictureSize(element: Element, name: string): boolean {
  return (name === 'width' || name === 'height') && element.matches('[data-pictures] img');
}

function restrictShape(shape: Element): void {
  for (const name of ['fill', 'stroke']) {
    if (!/^[\w#]*$/.test(shape.getAttribute(name) ?? '')) shape.removeAttribute(name);
  }
  // A transform on the root could move the whole drawing over the page.
  if (shape.localName === 'svg') shape.removeAttribute('transform');
}

function restrict(element: Element): void {
  const { localName: tag } = element;
  translateClasses(element);
  const isShape = element.namespaceURI === SVG;
  for (const name of element.getAttributeNames()) {
    const isOurs = name.startsWith('data-') || isPictureSize(element, name);
    if (!isOurs && !(isShape ? shapeAttributes : htmlAttributes).has(name.toLowerCase()))
      element.removeAttribute(name);
  }
  if (isShape) return restrictShape(element);
  if (tag !== 'th' && tag !== 'td') element.removeAttribute('align');
  const href = element.getAttribute('href');
  if (href) element.setAttribute('href', withSchemeIfHost(href));
  for (const name of ['href', 'src', 'cite'].filter((each) => element.hasAttribute(each))) {
    const url = element.getAttribute(name) ?? '';
    const isMail = name === 'href' && /^mailto:/i.test(url);
    const isFine = tag === 'img' && name === 'src' ? imageUrl(url) : webUrl(url);
    if (!isMail && !isFine) element.removeAttribute(name);
  }
  if (tag === 'a') element.setAttribute('rel', 'nofollow ugc');
  if (tag === 'audio' || tag === 'video') {
    element.setAttribute('controls', '');
    element.setAttribute('preload', 'none');
  }
  if (tag !== 'img') return;
  element.setAttribute('loading', 'lazy');
  element.setAttribute('referrerpolicy', 'no-referrer');
  if (!element.hasAttribute('alt')) element.setAttribute('alt', '');
}

const purifyBody = purifier(
  {
    ALLOWED_TAGS: namesIn(TEXT, MEDIA, SHAPES, MATH),
    ALLOWED_ATTR: namesIn(ON_HTML, ON_SHAPES, ON_MATH),
    ALLOW_ARIA_ATTR: false,
    ALLOW_DATA_ATTR: false,
  },
  restrict,
);

/** The strict policy: what a comment can show, with no ids, classes, styles, frames or forms. */
export function sanitizeBody(html: string): DocumentFragment {
  const body = purifyBody(html);
  for (const block of body.children) if (!block.hasAttribute('dir')) block.setAttribute('dir', 'auto');
  if (!/<(svg|li|d[dt])/i.test(html)) return body;
  for (const drawing of body.querySelectorAll('svg'))
    if (!drawing.querySelector('path,rect,line,polygon,ellipse,text')) drawing.remove();
  // Outside a list, an `<li>`, `<dd>` or `<dt>` would close elements around the comment when a saved page is parsed.
  for (const item of body.querySelectorAll('li,dd,dt')) {
    const holder = item.localName === 'li' ? 'ul,ol' : 'dl,dl>div';
    if (!item.parentElement?.matches(holder)) item.replaceWith(...item.childNodes);
  }
  return body;
}
