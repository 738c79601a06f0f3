import type { Order } from '../thread/order.js';

/** A CSS selector for each part of a discussion. */
export interface Selectors {
  /** The container of a list, its heading and its page links. */
  area: string;
  /** An element whose id suggests a comment. */
  candidate: string;
  /** An element that can be a whole comment, not only a part of one. */
  itemLike: string;
  /** An element that is certainly a whole comment, however deeply its id is nested. */
  certainItem: string;
  /** A pingback or trackback, which may be in a separate list. */
  ping: string;
  /** An item without text, such as a like, which belongs to no discussion. */
  reaction: string;
  /** The container of a comment's text. Nothing inside counts as part of the page's structure. */
  text: string;
  /** A container of replies, other than a list element. */
  replies: string;
  replyLink: string;
  /** A reply link whose script, if any, leaves the form alone once we have moved it. */
  standardReplyLink: string;
  /** A link with which the site's own script seems to start a reply. */
  scriptedReplyLink: string;
  /** A reply link with markup that a commenter cannot forge. */
  genuineReplyLink: string;
  cancelLink: string;
  form: string;
  /** The form with its title, which moves for a reply. */
  formBox: string;
  postField: string;
  authorName: string;
  /** An element that contains only the author's name. */
  bareName: string;
  /** An element with the author's name, perhaps among other text. */
  authorBlock: string;
  heldNotice: string;
  /** A comment by a user who was logged in. */
  byUser: string;
  formTitle: string;
  /** Shows that the reader is logged in. */
  loggedIn: string;
  parentField: string;
  textField: string;
  authorField: string;
  emailField: string;
  urlField: string;
  /** The "remember me" checkbox. */
  consentField: string;
  /** An error message within an ordinary page. */
  error: string;
  /** Any other message, such as a confirmation. */
  notice: string;
  logOutLink: string;
  /** A hidden field that a script fills with the reader's choice. */
  choiceField: string;
  /** The token field of a captcha that can be renewed. */
  knownCaptcha: string;
  /** The message of a dedicated error page. */
  errorPageMessage: string;
  /** Page links whose numbers count from the top of the list, whatever its sort order. */
  pagesFromTop: string;
  /** The part of a page in which buttons need `names.buttonClass` to get the theme's style. */
  classedButtons: string;
}

/** What a server states about a page of comments. */
export interface StatedPaging {
  page: number;
  pages: number;
  /** The total of threads on all pages. */
  threads: number;
  order?: Order;
}

/** A server's selectors and names. Markup is read and written only through this. */
export interface Dialect extends Selectors {
  /** Matches the id of a comment's element, and captures the comment's id. */
  itemId: RegExp;
  /** Matches an id that nothing in a comment's text may have. */
  reservedId: RegExp;
  /** Class and field names for the markup that the widget adds. */
  names: Record<
    `${'list' | 'replies' | 'parent' | 'title' | 'button' | 'checkboxRow'}Class` | 'parentField',
    string
  >;
  /** The attributes of a reply link that name the element to move the form under, and the form's title. */
  replyAttributes: Record<'below' | 'title', string>;
  /** Matches a comment's class that carries the revision at which the server rendered it. */
  revision: RegExp;
  /** Matches the URL of an API that takes comments and responds with JSON. */
  apiRoute: RegExp;
  /** Matches the path of a form handler whose response no other origin may read. */
  sameOriginHandler: RegExp;
  /** The query parameters with which a page shows a guest their held comment. */
  heldParameters: string[];
  statedPaging(list: Element | undefined): StatedPaging | undefined;
  /** The site's own selector for each comment, if ids do not identify them. */
  item?: string;
  /** The site's own selector for the count, if it is not above the list. */
  count?: string;
}

export function styleAsThemeButton(
  button: Element,
  place: Element,
  { names, classedButtons }: Dialect,
): void {
  button.classList.toggle(names.buttonClass, !!place.closest(classedButtons));
}
