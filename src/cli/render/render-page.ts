// Fills in one page's lists and counts.
import type { BackendConfig } from '../../backends/backend.js';
import { explain } from '../../backends/data/backend-errors.js';
import { describe } from '../../backends/failure.js';
import { nameOf } from '../../backends/names.js';
import { locatorOf } from '../../backends/table.js';
import type { CommentCount } from '../../elements/comment-count.js';
import type { CommentForm } from '../../elements/comment-form.js';
import type { CommentList } from '../../elements/comment-list.js';
import { fetchTotal, sourcesIn } from '../../elements/counting.js';
import { defineElements } from '../../elements/define.js';
import { languageOf } from '../../locales/language.js';
import { translatorFor } from '../../locales/lookup.js';
import { textHolders } from '../../locales/site-texts.js';
import { loadTexts } from '../../locales/translations.js';
import { parse } from '../../markup/sanitize.js';
import { currentPageKey } from '../../support/current-page.js';
import { listMarkup } from './list-markup.js';
import { STYLE } from './list-style.js';
import {
  attributeOf,
  childrenOf,
  insideOf,
  PageSource,
  tagsAround,
  type Edit,
  type Tag,
} from './page-source.js';
import { UNKNOWN_ORIGIN } from './site.js';

defineElements();

export interface RenderedPage {
  bytes: Buffer;
  comments: number;
  /** What has been left to the browser. */
  remarks: string[];
}

interface Total {
  list: BackendConfig;
  total: number;
}

/** An element's children. HTML ignores the slash of `<comment-source />`, and puts all that follows inside it. */
function partsOf(tag: Tag): Tag[] {
  return childrenOf(tag).flatMap((child) => [
    child,
    ...(child.tagName === 'comment-source' ? partsOf(child) : []),
  ]);
}

/** The element, with its attributes read as in a browser. It is never connected, and so does nothing by itself. */
function elementOf<Kind extends HTMLElement>(tag: Tag, page: PageSource, holder: Element): Kind {
  const element = holder.appendChild(document.createElement(tag.tagName));
  for (const { name, value } of tag.attrs)
    if (/^[a-z][\w-]*$/.test(name)) element.setAttribute(name, page.decoded(value));
  const language = [tag, ...tagsAround(tag)].map((each) => attributeOf(each, 'lang')).find(Boolean);
  if (language) element.lang = language;
  for (const child of tag.tagName === 'comment-source' ? [] : partsOf(tag)) {
    if (child.tagName === 'comment-source') elementOf(child, page, element);
    const template =
      child.tagName === 'template' && parse(page.decoded(page.sourceOf(child))).querySelector('template');
    if (template) element.append(document.importNode(template, true));
  }
  textHolders.add(element);
  return element as Kind;
}

function isPrerendered(tag: Tag): boolean {
  return attributeOf(tag, 'data-prerendered') !== undefined;
}

function hasOwnMarkup(tag: Tag): boolean {
  const isListOrItem = (part: Tag): boolean =>
    !isPrerendered(part) &&
    (/^(ol|ul|dl)$/.test(part.tagName) ||
      /comment-\d/.test(attributeOf(part, 'id') ?? '') ||
      childrenOf(part).some(isListOrItem));
  return attributeOf(tag, 'target') !== undefined || childrenOf(tag).some(isListOrItem);
}

/** Replaces the output of an earlier run, and keeps everything else in the element. */
function editOfList(tag: Tag, html: string): Edit[] {
  const { end } = insideOf(tag);
  const earlier = childrenOf(tag)
    .filter(isPrerendered)
    .flatMap(({ sourceCodeLocation: place }) => place ?? []);
  const unclosed = partsOf(tag).filter(
    (part) => part.tagName === 'comment-source' && !part.sourceCodeLocation?.endTag,
  );
  // Markdown wraps the element in a `<p>`, which a list would close, unless it is inside the inert `<applet>`.
  const isInParagraph = tagsAround(tag).some(({ tagName }) => tagName === 'p');
  const whole = isInParagraph ? `<applet data-prerendered role="none">${html}</applet>` : html;
  return [
    ...earlier.map((place) => ({ start: place.startOffset, end: place.endOffset, html: '' })),
    { start: end, end, html: '</comment-source>'.repeat(unclosed.length) + whole },
  ];
}

/** The text goes into the innermost element, so that a link around it stays. Sources stay too. */
function editOfCount(tag: Tag, text: string, page: PageSource): Edit {
  const sources = partsOf(tag).filter(({ tagName }) => tagName === 'comment-source');
  const [only, ...others] = tag.childNodes.filter((node) =>
    'value' in node ? node.value.trim() : node.nodeName !== 'comment-source',
  );
  if (only && others.length === 0 && 'tagName' in only && only.childNodes.length > 0)
    return editOfCount(only, text, page);
  const kept = sources.map((source) => `${page.decoded(page.startTagOf(source))}</comment-source>`).join('');
  return { ...insideOf(tag), html: text.replaceAll('&', '&amp;').replaceAll('<', '&lt;') + kept };
}

function checkTarget(config: BackendConfig): void {
  if (nameOf(config) === 'webmention' && locatorOf(config).post.startsWith(UNKNOWN_ORIGIN))
    throw new Error('Webmentions need the page’s address. Give --site, a canonical link, or post.');
}

async function totalFor(count: CommentCount, totals: Total[]): Promise<number | undefined> {
  const { backend, src, post } = count;
  const isFollowed = ({ list }: Total): boolean =>
    backend || post
      ? locatorOf(list).post === locatorOf(count).post && (!src || src === list.src)
      : !src || src === list.src;
  [count, ...sourcesIn(count)].forEach(checkTarget);
  const total = totals.find(isFollowed)?.total ?? (await fetchTotal(count, new AbortController().signal));
  if (total !== undefined || backend || post || !src) return total;
  const file = Object.assign(document.createElement('comment-list'), { src, optional: true });
  return (await listMarkup(file, undefined, translatorFor(count, 'en'))).total;
}

/** A commenter's markup must not end the list early when a browser reads it. */
function checkStructure(before: PageSource, bytes: Buffer): void {
  const outline = (page: PageSource): string =>
    page.tags
      .filter((tag) => !tagsAround(tag).some(({ tagName }) => /^comment-(list|count)$/.test(tagName)))
      .map((tag) => `${tag.tagName} ${tagsAround(tag).length} ${!!tag.sourceCodeLocation?.endTag}`)
      .join();
  if (outline(before) !== outline(new PageSource(bytes)))
    throw new Error('A comment’s markup would break out of the list.');
}

async function render(page: PageSource, isUrlSure: boolean): Promise<RenderedPage> {
  const holder = document.createElement('div');
  const forms = page.all('comment-form').map((tag) => elementOf<CommentForm>(tag, page, holder));
  const [edits, totals, remarks] = [[] as Edit[], [] as Total[], [] as string[]];
  for (const [place, tag] of page.all('comment-list').entries()) {
    const list = elementOf<CommentList>(tag, page, holder);
    if (!list.src && !list.backend && list.furtherSources.length === 0) continue;
    if (hasOwnMarkup(tag)) {
      remarks.push('a list with markup of its own is left to the browser');
      continue;
    }
    [list, ...list.furtherSources].forEach(checkTarget);
    const form = forms.find((each) => (each.for ? each.for === list.id : place === 0));
    const { html, total } = await listMarkup(
      list,
      form,
      await loadTexts(list, languageOf(list)),
      isUrlSure ? currentPageKey() : undefined,
    );
    edits.push(...editOfList(tag, (totals.length === 0 ? STYLE : '') + html));
    totals.push({ list, total });
  }

  // Started together, a page's counts are batched into one request.
  const counts = page
    .all('comment-count')
    .filter((tag) => attributeOf(tag, 'target') === undefined)
    .map(async (tag) => {
      const count = elementOf<CommentCount>(tag, page, holder);
      const [total, translate] = await Promise.all([
        totalFor(count, totals),
        loadTexts(count, languageOf(count)),
      ]);
      if (total !== undefined)
        edits.push(editOfCount(tag, translate(total > 0 ? 'count' : 'countZero', { n: total }), page));
    });
  await Promise.allSettled(counts);
  await Promise.all(counts);

  const bytes = page.withEdits(edits);
  checkStructure(page, bytes);
  return { bytes, comments: totals.reduce((sum, { total }) => sum + total, 0), remarks };
}

/** Rejects with the cause in English. Unless `isUrlSure`, the browser is left to find the page's key. */
export async function renderPage(page: PageSource, isUrlSure: boolean): Promise<RenderedPage> {
  try {
    return await render(page, isUrlSure);
  } catch (error) {
    const english = translatorFor(document.createElement('div'), 'en');
    throw new Error(describe(explain(error).reason, english), { cause: error });
  } finally {
    textHolders.clear();
  }
}
