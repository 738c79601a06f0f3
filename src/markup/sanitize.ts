// The one door: every string from the network becomes DOM here.
import createPurifier, { type Config, type DOMPurify } from 'dompurify';
import type { TrustedTypePolicy, TrustedTypePolicyFactory } from 'trusted-types/lib/index.js';
import { webUrl } from '../render/web-url.js';
import { inSlices, nextTask } from '../support/slices.js';
import type { Dialect } from './dialect.js';
import { revealEmails } from './obfuscated-emails.js';

/**
 * A new inert document for each comment would be most of the work. But each call leaves a node iterator
 * behind in it, and every removal has to tell them all.
 */
const CALLS_PER_DOCUMENT = 100;
const PIECE_LENGTH = 200_000;

// Never exported: what it vouches for only reaches inert documents.
const policy = (globalThis as { trustedTypes?: TrustedTypePolicyFactory }).trustedTypes?.createPolicy(
  'comment-elements',
  { createHTML: (html: string) => html, createScriptURL: () => '' },
) as TrustedTypePolicy | undefined;

function trusted(html: string): string {
  return (policy?.createHTML(html) ?? html) as string;
}

/** An inert document, in which nothing runs or loads. Its nodes enter the page only as sanitized copies. */
export function parse(html: string): Document {
  return revealEmails(new DOMParser().parseFromString(trusted(html), 'text/html'), html);
}

/** The same, a piece at a time, so that a long page does not block this one. */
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
 * A private instance, so that a DOMPurify that the site uses keeps its own settings and hooks.
 * It uses up a fragment that it is given, which saves a copy, and leaves any other node as it is.
 */
export function purifier(
  config: Config,
  afterElement: (element: Element) => void,
): (dirty: Node | string) => DocumentFragment {
  const instance: DOMPurify = createPurifier(window);
  instance.setConfig({ ...config, IN_PLACE: true, TRUSTED_TYPES_POLICY: policy });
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

/** Icons come from a sprite in the page or on the site. */
function restrictIcon(use: Element): void {
  for (const name of ['href', 'xlink:href']) {
    const href = use.getAttribute(name) ?? '';
    if (!/^(#|\/\w)/.test(href) && !href.startsWith(location.origin + '/')) use.removeAttribute(name);
  }
}

/** An embed may play and open links. It cannot reach this page, lead it elsewhere, or ask for a camera. */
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

/** The policy for a site's own markup: it keeps its structure and loses whatever executes. */
export function sanitizeSite(dirty: Node, dialect: Dialect): DocumentFragment {
  const clean = purifySite(dirty);
  for (const frame of clean.querySelectorAll('iframe:not([src])')) frame.remove();
  // A commenter's text has no business holding a form, a custom element or an id that passes for the page's.
  for (const element of clean.querySelectorAll(`:is(${dialect.text}) *`)) {
    if (element.localName === 'form') element.remove();
    else if (element.localName.includes('-')) element.replaceWith(...element.childNodes);
    else if (dialect.reservedId.test(element.id)) element.removeAttribute('id');
  }
  return clean;
}

/** A safe copy of one element of the site's. One that may not enter the page at all leaves an empty `<div>`. */
export function sanitizeElement(dirty: Element, dialect: Dialect): HTMLElement {
  return (
    (sanitizeSite(dirty, dialect).firstElementChild as HTMLElement | null) ?? document.createElement('div')
  );
}

/** Text with its character references read. Anything that looks like a tag stays as it is written. */
export function decodeEntities(text: string): string {
  return text.includes('&') ? parse(`<body>${text.replaceAll('<', '&lt;')}`).body.textContent : text;
}
