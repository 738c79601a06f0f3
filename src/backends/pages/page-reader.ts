import type { Dialect } from '../../markup/dialect.js';
import type { CaptchaState } from '../../markup/form/captcha.js';
import { entriesOf, type Page, type PageBatch } from '../../markup/reading/batch.js';
import { findDiscussions, postIdOf, type DiscussionMarkup } from '../../markup/reading/discussions.js';
import { listOf, readItems } from '../../markup/reading/items.js';
import { readPaging } from '../../markup/reading/page-links.js';
import type { Paging } from '../../markup/reading/paging.js';
import { withoutUnchanged } from '../../markup/reading/unchanged.js';
import { parseGradually } from '../../markup/sanitize.js';
import { holds } from '../../render/dom.js';
import { nextTask } from '../../support/slices.js';
import type { Stamp } from '../../thread/pages.js';
import {
  trustedIn,
  type ChangeCheck,
  type ListView,
  type Outcome,
  type RankedPage,
  type Submission,
  type ThreadQuery,
  type ThreadsResponse,
} from '../adapter.js';
import { cacheBuster, withQuery, type Query } from '../http/query.js';
import { ACCEPT_HTML, failureOf, request, type HttpResponse } from '../http/request.js';

export interface FetchOptions {
  /** Bypasses page caches. A string replaces the random cache buster, so readers with the same string share a cacheable URL. */
  fresh?: boolean | string;
  /** The request may hit a page with no comments, such as one past the end, so an empty page is not retried with cookies. */
  isForNews?: boolean;
  /** The server may leave out the comments that the list has. */
  onlyNew?: boolean;
  /** The ids of comments that the server must send despite `onlyNew`, with their replies. */
  outdated?: string[];
  /** Sends the reader's cookies, even if that replaces the form's captcha. */
  asReader?: boolean;
  /** Further parameters for a `fresh` request. */
  query?: Query;
  headers?: Record<string, string>;
}

/** Sends a form to an API, and reads responses that are not pages. */
export interface ApiPosting {
  send(submission: Submission, dialect: Dialect): Promise<HttpResponse>;
  /** Returns undefined if the response is neither JSON nor a comment's markup. */
  read(response: HttpResponse, submission: Submission, dialect: Dialect): Outcome | undefined;
}

/** What a server offers besides its plain pages. A method returns undefined or an empty value if the server lacks it. */
export interface PageProtocol {
  /** Headers that request a short answer. With `onlyNew`, it may omit the list's comments, except the `outdated`. */
  shortHeaders(list: ListView, onlyNew: boolean, outdated?: string[]): Record<string, string> | undefined;
  /** The URL for a request with `shortHeaders`. */
  shortUrl(url: string): string;
  /** The stored comment that a redirect's URL names. */
  receiptIn(url: string): { id: string; held: boolean } | undefined;
  /** Whether the form's server redirects after every stored comment, and after no refusal. */
  redirectsOnlyIfStored(data: FormData): boolean;
  /** The query with which the page at `url` shows the reader's held comment. */
  heldQuery(url: string): string;
  stampOf(list: Element | undefined, dialect: Dialect): Stamp;
  /** A cheaper way to learn of new comments than to fetch the page. */
  watch(list: ListView): ChangeCheck | undefined;
  threadsWith(pages: PageReader, query: ThreadQuery): Promise<ThreadsResponse | undefined>;
  mostLiked(pages: PageReader, given: ReadonlySet<string>, number: number): Promise<RankedPage | undefined>;
  loadApi(): Promise<ApiPosting>;
}

/** Above this many characters, each step of reading a page gets its own task, so as not to block the main thread. */
const LONG_PAGE = 2_000_000;
const OWN_PARAMETERS = /([?&](fresh|comment-elements)=\w+)+$/;

/** Fetches a server's pages and finds one list's discussion in them. */
export class PageReader {
  #newestForm?: HTMLFormElement;

  /** `captcha` returns the state of the live form's captcha, which fetching a page may invalidate. */
  constructor(
    readonly list: ListView,
    readonly protocol: PageProtocol,
    readonly captcha: () => CaptchaState = () => 'none',
  ) {}

  async fetch(url: string, options: FetchOptions = {}): Promise<PageBatch> {
    if (this.captcha() === 'inUse' && !options.asReader) {
      // Without cookies the server sees another visitor, and keeps the reader's captcha valid.
      const anonymous = new PageReader(this.list, this.protocol);
      const batch = await anonymous.#fetch(url, options, 'omit').catch(() => undefined);
      const mayBeEmpty = options.fresh === true || options.isForNews;
      if (batch?.page.list || (mayBeEmpty && batch?.page.form)) return batch;
    }
    return this.#fetch(url, options, 'same-origin');
  }

  /** With `onlyNew`, most of the comments that the list has are left out. */
  async read(
    { text, url }: Pick<HttpResponse, 'text' | 'url'>,
    onlyNew: boolean,
    outdated?: string[],
  ): Promise<PageBatch> {
    const { list } = this;
    const { settings, dialect } = list;
    const isLong = text.length > LONG_PAGE;
    if (isLong) await nextTask();
    const page = await parseGradually(
      onlyNew ? withoutUnchanged(text, list.items(), trustedIn(list.model, outdated), dialect) : text,
    );
    if (isLong) await nextTask();
    for (const shadow of page.querySelectorAll<HTMLTemplateElement>('template[shadowrootmode]'))
      shadow.replaceWith(shadow.content);
    const ownSelector = settings.id ? `comment-list#${CSS.escape(settings.id)}` : 'comment-list';
    const scope = page.querySelector(settings.target ?? ownSelector);
    const found = this.#findDiscussion(page, scope);
    if (isLong) await nextTask();
    const items = readItems(scope ?? found?.list, dialect);
    this.noteForm(found?.form);
    if (isLong) await nextTask();
    return {
      entries: entriesOf(items, dialect),
      order: dialect.statedPaging(listOf(items))?.order,
      page: { url: url.replace(OWN_PARAMETERS, ''), document: page, list: listOf(items), form: found?.form },
    };
  }

  /** The links from one of the server's pages to the others. */
  pagingOf({ list, url, document: page }: Page): Paging | undefined {
    const { pageLinks, dialect } = this.list;
    const nav = pageLinks ? (page.querySelector(pageLinks) ?? page.querySelector('a[rel~=next]')) : null;
    return list && readPaging(list, url, dialect, nav);
  }

  stampOf({ list }: Page): Stamp {
    return this.protocol.stampOf(list, this.list.dialect);
  }

  /** A comment's same-origin permalink, from its markup in the list. */
  permalinkOf(id: string): string | undefined {
    const item = this.list.items().get(id);
    const link = item?.element.querySelector<HTMLAnchorElement>(`a[href$="#comment-${CSS.escape(id)}"]`);
    return link?.origin === location.origin ? link.href : undefined;
  }

  /** The query parameters that make a page show the reader's held comment, taken from `url`. */
  heldQuery(url = location.href): Query {
    return Object.fromEntries(new URLSearchParams(this.protocol.heldQuery(url)));
  }

  takeForm(): HTMLFormElement | undefined {
    const form = this.#newestForm;
    this.#newestForm = undefined;
    return form;
  }

  noteForm(form: HTMLFormElement | undefined): void {
    this.#newestForm = form ?? this.#newestForm;
  }

  async #fetch(
    href: string,
    { fresh, onlyNew = false, outdated, query, headers: ownHeaders }: FetchOptions,
    credentials: RequestCredentials,
  ): Promise<PageBatch> {
    const { signal, dialect } = this.list;
    const url = fresh ? withQuery(href, { ...query, ...(fresh === true ? cacheBuster() : { fresh }) }) : href;
    const shortHeaders = this.protocol.shortHeaders(this.list, onlyNew, outdated);
    const headers = { ...ACCEPT_HTML, ...shortHeaders, ...ownHeaders };
    const init: RequestInit = { headers, signal, credentials, mode: 'same-origin', cache: 'no-cache' };
    const response = await request(shortHeaders ? this.protocol.shortUrl(url) : url, init);
    if (!response.ok) throw failureOf(response);
    const batch = await this.read(response, onlyNew, outdated);
    // A page past the end has no comments but is still the site's page; a firewall's page is not.
    const { list, form, document: page } = batch.page;
    if (!list && !form && !page.querySelector(`comment-list,${dialect.area},${dialect.formBox}`))
      throw failureOf(response);
    return { ...batch, page: { ...batch.page, headers: response.headers } };
  }

  #findDiscussion(page: Document, scope: Element | null): DiscussionMarkup | undefined {
    const { dialect, postId } = this.list;
    const ofThisPost = findDiscussions(page, dialect).filter(
      ({ form }) => !postId || (postIdOf(form, dialect) ?? postId) === postId,
    );
    if (ofThisPost.length < 2) return ofThisPost[0];
    const shown = this.list.items();
    const isThisList = ({ list }: DiscussionMarkup): boolean =>
      scope ? holds(scope, list) : [...readItems(list, dialect).keys()].some((id) => shown.has(id));
    return ofThisPost.find(isThisList) ?? ofThisPost[0];
  }
}
