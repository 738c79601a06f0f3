// The only module that turns strings from the network into DOM.
import createPurifier, { type Config, type DOMPurify } from 'dompurify';
import type { TrustedTypePolicy, TrustedTypePolicyFactory } from 'trusted-types/lib/index.js';
import { webUrl } from '../render/web-url.js';
import { inSlices, nextTask } from '../support/slices.js';
import type { Dialect } from './dialect.js';
import { revealEmails } from './obfuscated-emails.js';

/**
 * An inert document per comment would be most of the work, so one is reused. But not forever: each call leaves
 * a NodeIterator behind in it, and every node removal has to update them all.
 */
const CALLS_PER_DOCUMENT = 100;
const PIECE_LENGTH = 200_000;

// Never exported: the HTML that this policy passes unchecked only reaches inert documents.
const policy = (globalThis as { trustedTypes?: TrustedTypePolicyFactory }).trustedTypes?.createPolicy(
  'comment-elements',
  { createHTML: (html: string) => html },
) as TrustedTypePolicy | undefined;

function trusted(html: string): string {
  return (policy?.createHTML(html) ?? html) as string;
}

/** An inert document, in which nothing runs or loads. Its nodes enter the page only as sanitized copies. */
export function parse(html: string): Document {
  return revealEmails(new DOMParser().parseFromString(trusted(html), 'text/html'), html);
}

/** Like `parse`, but in pieces, so that a long page does not block the main thread. */
export async function parseGradually(html: string): Promise<Document> {
  if (html.length < PIECE_LENGTH * 4) return parse(html);
  const page = document.implementation.createHTMLDocument();
  function* pieces(): Generator<void> {
    for (let start = 0; start < html.length; start += PIECE_LENGTH)
      yield page.write(trusted(html.slice(start, start + PIECE_LENGTH)));
  }
  await nextTask();
  await inSlices(pieces());
  page.close();
  return revealEmails(page, html);
}

/**
 * Creates a private DOMPurify instance, so that the site's own keeps its settings and hooks.
 * The returned function consumes a fragment, which saves a copy, and leaves any other node unchanged.
 */
export function purifier(
  config: Config,
  afterElement: (element: Element) => void,
): (dirty: Node | string) => DocumentFragment {
  const instance: DOMPurify = createPurifier(window);
  // In place, DOMPurify parses nothing and so needs no policy. With one, it would look up each attribute's type.
  instance.setConfig({ ...config, IN_PLACE: true, TRUSTED_TYPES_POLICY: null });
  instance.addHook('afterSanitizeAttributes', afterElement);
  let inert: Document;
  let calls = 0;
  return (dirty) => {
    if (calls % CALLS_PER_DOCUMENT === 0) inert = document.implementation.createHTMLDocument();
    calls++;
    const holder = inert.createElement('div');
    if (typeof dirty === 'string') holder.innerHTML = trusted(dirty);
    else holder.append(dirty instanceof DocumentFragment ? dirty : inert.importNode(dirty, true));
    instance.sanitize(holder);
    const clean = new DocumentFragment();
    // Copying is faster than moving, which would update the inert document's iterators.
    for (const node of holder.childNodes) clean.append(document.importNode(node, true));
    return clean;
  };
}

const FRAME_RIGHTS = [
  'allow-scripts',
  'allow-same-origin',
  'allow-popups',
  'allow-popups-to-escape-sandbox',
  'allow-presentation',
];

/** `<use>` may only reference a sprite in the page or on this origin. */
function restrictIcon(use: Element): void {
  for (const name of ['href', 'xlink:href']) {
    const href = use.getAttribute(name) ?? '';
    if (!/^(#|\/\w)/.test(href) && !href.startsWith(location.origin + '/')) use.removeAttribute(name);
  }
}

/** An embed may play and open links. It cannot access or navigate this page, or request the camera. */
function restrictFrame(frame: Element): void {
  const url = webUrl(frame.getAttribute('src'));
  if (!url) return frame.removeAttribute('src');
  const isOwnOrigin = new URL(url).origin === location.origin;
  const granted = frame.getAttribute('sandbox')?.split(/\s+/) ?? FRAME_RIGHTS;
  const rights = FRAME_RIGHTS.filter(
    (right) => granted.includes(right) && !(isOwnOrigin && right === 'allow-same-origin'),
  );
  frame.setAttribute('sandbox', rights.join(' '));
  frame.setAttribute('allow', 'encrypted-media; fullscreen; picture-in-picture');
}

const purifySite = purifier(
  {
    ADD_TAGS: ['use', 'iframe'],
    ADD_ATTR: [
      'target',
      'itemprop',
      'itemscope',
      'itemtype',
      'itemid',
      'itemref',
      'focusable',
      'sandbox',
      'frameborder',
      'referrerpolicy',
    ],
    FORBID_TAGS: ['style'],
    CUSTOM_ELEMENT_HANDLING: { tagNameCheck: /^(?!comment-(list|form|count|source)$|load-more$)/ },
  },
  (element) => {
    if (element.localName === 'use') restrictIcon(element);
    if (element.localName === 'iframe') restrictFrame(element);
  },
);

/** The policy for a site's own markup: keeps the structure and removes anything executable. */
export function sanitizeSite(dirty: Node, dialect: Dialect): DocumentFragment {
  const clean = purifySite(dirty);
  for (const frame of clean.querySelectorAll('iframe:not([src])')) frame.remove();
  // A comment's text must not contain a form, a custom element or an id that imitates the page's.
  for (const element of clean.querySelectorAll(`:is(${dialect.text}) *`)) {
    if (element.localName === 'form') element.remove();
    else if (element.localName.includes('-')) element.replaceWith(...element.childNodes);
    else if (dialect.reservedId.test(element.id)) element.removeAttribute('id');
  }
  return clean;
}

/** A sanitized copy of one of the site's elements, or an empty `<div>` if the element itself is forbidden. */
export function sanitizeElement(dirty: Element, dialect: Dialect): HTMLElement {
  return (
    (sanitizeSite(dirty, dialect).firstElementChild as HTMLElement | null) ?? document.createElement('div')
  );
}

/** Decodes character references. Anything that looks like a tag stays as written. */
export function decodeEntities(text: string): string {
  return text.includes('&') ? parse(`<body>${text.replaceAll('<', '&lt;')}`).body.textContent : text;
}
