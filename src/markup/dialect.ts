import type { Order } from '../thread/order.js';

/** A CSS selector for each part of a discussion. */
export interface Selectors {
  /** What holds a list together with its heading and page links. */
  area: string;
  /** What may be a comment, going by its id. */
  candidate: string;
  /** What is a whole comment, and not only a part of one. */
  itemLike: string;
  /** What is one, however deep in it the id stands. */
  certainItem: string;
  /** A notice from another site, which may stand in a list of its own. */
  ping: string;
  /** An item without words, such as a like, which belongs to no discussion. */
  reaction: string;
  /** Where a commenter's own words go. Nothing in there counts as part of the page's structure. */
  text: string;
  /** What holds a comment's replies, besides a list. */
  replies: string;
  replyLink: string;
  /** A reply link whose script, if any, leaves the form alone once we have moved it. */
  standardReplyLink: string;
  /** A link with which the site's own script seems to start a reply. */
  scriptedReplyLink: string;
  /** A reply link with something that a commenter cannot write. */
  genuineReplyLink: string;
  cancelLink: string;
  form: string;
  /** The form with its title, which moves for a reply. */
  formBox: string;
  postField: string;
  authorName: string;
  /** An element with nothing but the name. */
  bareName: string;
  /** What holds the name, perhaps among other words. */
  authorBlock: string;
  /** The note that a comment awaits moderation. */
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
  /** The box with which a reader asks to be remembered. */
  consentField: string;
  /** A message about something that went wrong, in an ordinary page. */
  error: string;
  /** A message about something else, such as a comment that was received. */
  notice: string;
  logOutLink: string;
  /** A hidden field that a script fills with the reader's choice. */
  choiceField: string;
  /** The token's field of a captcha that can be renewed. */
  knownCaptcha: string;
  /** The message of a page that says nothing else. */
  errorPageMessage: string;
  /** Page links whose numbers count from the top of the list, whichever order that has. */
  pagesFromTop: string;
  /** The part of a page in which buttons need `names.buttonClass` to get the theme's style. */
  classedButtons: string;
}

/** What a server states about a page of comments. */
export interface StatedPaging {
  page: number;
  pages: number;
  /** How many threads all pages have together. */
  threads: number;
  order?: Order;
}

/** What servers call things. Markup is read and written only through this. */
export interface Dialect extends Selectors {
  /** Matches the id of a comment's element, and gives the comment's own id. */
  itemId: RegExp;
  /** Matches an id that nothing in a comment's text may have. */
  reservedId: RegExp;
  /** The names for what the widget adds where the site has none. */
  names: Record<
    `${'list' | 'replies' | 'parent' | 'title' | 'button' | 'checkboxRow'}Class` | 'parentField',
    string
  >;
  /** The attributes of a reply link that name the element to move the form under, and the form's title. */
  replyAttributes: Record<'below' | 'title', string>;
  /** Matches a comment's class that has the revision at which the server printed it. */
  revision: RegExp;
  /** Matches the URL of an API that takes comments and responds with JSON. */
  apiRoute: RegExp;
  /** Matches the path of a form handler whose response no other origin may read. */
  sameOriginHandler: RegExp;
  /** The query parameters with which a page shows a guest their held comment. */
  heldParameters: string[];
  statedPaging(list: Element | undefined): StatedPaging | undefined;
  /** The site's own selector for each comment, where their ids do not tell. */
  item?: string;
  /** The site's own selector for the count, where it is not above the list. */
  count?: string;
}

export function styleAsThemeButton(
  button: Element,
  place: Element,
  { names, classedButtons }: Dialect,
): void {
  button.classList.toggle(names.buttonClass, !!place.closest(classedButtons));
}
