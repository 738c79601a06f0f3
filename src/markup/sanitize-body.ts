import { webAddress } from '../render/web-address.js';
import { parse, purifier } from './sanitize.js';

const TAGS = `a abbr acronym b blockquote br cite code dd del div dl dt em hr i img ins kbd li mark ol p pre q s small span
  strike strong sub sup u ul #text`;

const purifyBody = purifier(
  {
    ALLOWED_TAGS: TAGS.split(/\s+/),
    ALLOWED_ATTR: ['href', 'title', 'src', 'alt', 'cite', 'lang', 'dir'],
    ALLOW_ARIA_ATTR: false,
    ALLOW_DATA_ATTR: false,
  },
  (element) => {
    for (const name of ['href', 'src', 'cite']) {
      const address = element.getAttribute(name) ?? '';
      const isMail = name === 'href' && /^mailto:/i.test(address);
      if (!isMail && !webAddress(address)) element.removeAttribute(name);
    }
    if (element.localName === 'a') element.setAttribute('rel', 'nofollow ugc');
    if (element.localName !== 'img') return;
    element.setAttribute('loading', 'lazy');
    element.setAttribute('referrerpolicy', 'no-referrer');
    if (!element.hasAttribute('alt')) element.setAttribute('alt', '');
  },
);

/** The strict policy, for a comment's text: plain formatting only, with no ids, classes, styles or forms. */
export function sanitizeBody(html: string): DocumentFragment {
  const body = purifyBody(html);
  for (const block of body.children) if (!block.hasAttribute('dir')) block.setAttribute('dir', 'auto');
  // Outside a list, an item would close the comment's own when the page is saved and parsed again.
  for (const item of body.querySelectorAll('li:not(ul>*,ol>*)')) item.replaceWith(...item.childNodes);
  return body;
}

/** Text with its character references read. Anything that looks like a tag stays as it is written. */
export function decodeEntities(text: string): string {
  return text.includes('&') ? parse(`<body>${text.replaceAll('<', '&lt;')}`).body.textContent : text;
}
