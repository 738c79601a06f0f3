// For a printed list whose server leaves the deepest comments without a Reply link. The WordPress plugin and lists from
// data have the links already, and mark those comments, so there is nothing to do.
import { failsOnPercent } from '../../dialects/any-server.js';
import type { ChangeMap } from '../../discussion/changes.js';
import { answeredOf, isDeepest } from '../../markup/reading/answered.js';
import type { Item } from '../../markup/reading/items.js';
import { authorOf, partOf } from '../../markup/reading/parts.js';
import { isHeld } from '../../markup/reading/states.js';
import { DEEPEST, linkToComment, replyToLine } from '../../render/reply-to.js';
import { isFromSource } from '../../thread/ids.js';
import { firstTextBlockOf } from '../shared/comment-text.js';
import type { Extras } from '../shared/context.js';
import { copyReplyLink } from './link-copy.js';
import { SteadyAdditions } from './steady-additions.js';

class DeepReplies {
  readonly #additions: SteadyAdditions;
  /** The depth from which the server prints no Reply links, once the list has shown it. */
  #limit?: number;
  /** The comments that this extra has given a link. */
  readonly #linked = new WeakSet<Element>();

  constructor(readonly extras: Extras) {
    this.#additions = new SteadyAdditions(extras);
  }

  addLinks(): void {
    const { discussion } = this.extras;
    const items = discussion.items();
    const limit = (this.#limit ??= this.#findLimit([...items.values()]));
    if (!limit || !discussion.form) return;
    const due = [...items.values()].filter(
      (item) => item.depth >= limit && !this.#linked.has(item.element) && this.#takesReplies(item),
    );
    this.#additions.add(due, (item) => this.#addLink(item, items.get(item.parent)));
  }

  removeMarks(): void {
    for (const { element } of this.extras.discussion.items().values())
      if (this.#linked.has(element)) element.classList.remove(DEEPEST);
  }

  /** WordPress keeps the entity, and shows it as the sign. */
  escapePercent({ form, data }: ChangeMap['submitting'], parentId: string): void {
    const { discussion } = this.extras;
    const parent = discussion.items().get(parentId);
    if (!parent || !this.#linked.has(parent.element) || !failsOnPercent(discussion.root)) return;
    for (const { name } of form.querySelectorAll<HTMLInputElement>(
      `textarea,${discussion.dialect.authorField},${discussion.dialect.urlField}`,
    )) {
      const value = data.get(name);
      if (typeof value === 'string') data.set(name, value.replaceAll('%', '&#37;'));
    }
  }

  /** The page does not say whom a reply answers, so only the reader's own is known. */
  addLine(id: string, parentId: string): void {
    const { discussion, translate } = this.extras;
    const [item, answered] = [id, parentId].map((each) => discussion.items().get(each));
    const isBeside = item && answered && item.parent === answered.parent && isDeepest(answered);
    if (!isBeside || answeredOf(item)) return;
    const author = authorOf(answered, discussion.dialect) || translate('anonymous');
    const model = replyToLine(author, linkToComment(parentId), translate);
    const line = this.extras.create('p', { className: model.className });
    line.append(...model.childNodes);
    const text = firstTextBlockOf(item, discussion.dialect);
    if (text?.matches('div,section,dd,td')) text.prepend(line);
    else text?.before(line);
  }

  #linkOf(item: Item): HTMLElement | undefined {
    const { replyLink, genuineReplyLink, text } = this.extras.discussion.dialect;
    // A link in a commenter's text may imitate a Reply link.
    return partOf(item, `:is(${replyLink}):is(${genuineReplyLink},:not([rel~=ugc],:is(${text}) *))`);
  }

  #takesReplies(item: Item): boolean {
    const { dialect } = this.extras.discussion;
    return !isFromSource(item) && !item.element.matches(dialect.ping) && !isHeld(item, dialect);
  }

  /** The greatest depth, if none of its comments has a link. Whether the level above has any shows in `#addLink`. */
  #findLimit(items: Item[]): number | undefined {
    const depth = items.reduce((most, item) => (isFromSource(item) ? most : Math.max(most, item.depth)), 1);
    const deepest = items.filter((item) => item.depth === depth);
    const lacksLinks = depth > 1 && !deepest.some((item) => this.#linkOf(item));
    return lacksLinks && deepest.some((item) => this.#takesReplies(item)) ? depth : undefined;
  }

  /** Returns the outermost element that was added. */
  #addLink(item: Item, parent?: Item): HTMLElement | undefined {
    const link = parent && !this.#linkOf(item) && this.#linkOf(parent);
    if (!link || !this.#canNameParent(link)) return undefined;
    // The reply would have such URLs too, as where the post's slug is not ASCII.
    if (link.getAttribute('href')?.includes('%') && failsOnPercent(this.extras.discussion.root))
      return undefined;
    this.#linked.add(item.element);
    item.element.classList.add(DEEPEST);
    return copyReplyLink(this.extras, link, parent, item);
  }

  /** A link to another page implies that the reply form is on that page. */
  #canNameParent(link: HTMLElement): boolean {
    const { form, dialect } = this.extras.discussion;
    const field = form?.querySelector(dialect.parentField);
    // A select offers only the comments that its server lets readers answer.
    if (field) return !(field instanceof HTMLSelectElement);
    return !(link instanceof HTMLAnchorElement) || !link.href || link.pathname === location.pathname;
  }
}

export function start(extras: Extras): void {
  const { discussion, signal } = extras;
  if (discussion.root?.matches('[data-rendered],[data-prerendered]')) return;
  const replies = new DeepReplies(extras);
  let parent = '';
  const noteParent = (sending: ChangeMap['sending']): void => void (parent = sending.parent);

  extras.onChange(() => replies.addLinks());
  extras.onStop(() => replies.removeMarks());
  discussion.on('sending', noteParent, signal);
  discussion.on('submitting', (submitting) => replies.escapePercent(submitting, parent), signal);
  discussion.on('posted', ({ id }) => replies.addLine(id, parent), signal);
}
