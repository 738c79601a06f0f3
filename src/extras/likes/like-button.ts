import type { Item } from '../../markup/reading/items.js';
import { createNotice } from '../../render/notice.js';
import type { Extras } from '../shared/context.js';
import { actionButton, describeProblem } from '../shared/controls.js';
import type { ControlLine } from '../shared/line/control-line.js';
import { lineOf } from '../shared/line/lines.js';

export interface Likes {
  count: number;
  liked: boolean;
}

/** Resolves with the new count, if the server reports one. */
type SendLike = (liked: boolean) => Promise<number | undefined>;

export interface LikeServer {
  send: SendLike;
  canUnlike: boolean;
  /** Fetches newer counts, which arrive through `LikeButton.correct`. */
  refresh?(): Promise<unknown>;
}

/** For this long after a click, a fetched count may not include it yet. */
const SETTLING_MS = 15_000;
const SVG = 'http://www.w3.org/2000/svg';
const HEART = 'M12 21 3.9 13A5.3 5.3 0 0 1 12 6.2a5.3 5.3 0 0 1 8.1 6.8Z';

function createHeart(): Element {
  const icon = document.createElementNS(SVG, 'svg');
  const path = document.createElementNS(SVG, 'path');
  icon.setAttribute('viewBox', '0 0 24 24');
  icon.ariaHidden = 'true';
  path.setAttribute('d', HEART);
  icon.append(path);
  return icon;
}

/** One comment's like button. Updates optimistically, and rolls back if the request fails. */
export class LikeButton {
  readonly #line: ControlLine;
  readonly #button: HTMLButtonElement;
  readonly #number = new Text();
  readonly #ready: Promise<void>;
  #stored: Likes = { count: 0, liked: false };
  #wanted = false;
  #isSending = false;
  /** Set for `SETTLING_MS` after a click. */
  #settling?: ReturnType<typeof setTimeout>;
  /** The last count received while sending or settling, which may or may not include the click. */
  #unconfirmed?: number;

  /** The button is added at once, so nothing moves when `known` resolves, and removed if that is undefined. */
  constructor(
    readonly extras: Extras,
    item: Item,
    known: Likes | Promise<Likes | undefined>,
    readonly server: LikeServer,
  ) {
    this.#line = lineOf(extras, item);
    this.#button = actionButton(extras, 'like', '', () => this.#onClick());
    this.#button.append(createHeart(), this.#number);
    this.#button.ariaLabel = extras.translate('like', { n: '' });
    this.#line.set('like', [this.#button]);
    this.#ready = Promise.resolve(known).then((likes) =>
      likes ? this.#take(likes) : this.#line.set('like', []),
    );
  }

  /** Applies a count or state that is newer than the page. */
  async correct(newer: Partial<Likes>): Promise<void> {
    await this.#ready;
    if (!this.#isSending && !this.#settling) return this.#take({ ...this.#stored, ...newer });
    this.#unconfirmed = newer.count;
    if (!this.#isSending) this.#takeIfAhead();
  }

  /** A count that has moved further in the direction of the reader's click must already include that click. */
  #takeIfAhead(): void {
    const { count, liked } = this.#stored;
    const other = this.#unconfirmed ?? count;
    if (liked ? other > count : other < count) this.#take({ count: other, liked });
  }

  /** Fetches the count again, once the server's figure includes this reader's like and any later ones. */
  async #settle(): Promise<void> {
    const timer = this.#settling;
    if (this.extras.signal.aborted || !this.#button.isConnected) this.#unconfirmed = undefined;
    else await this.server.refresh?.().catch(() => (this.#unconfirmed = undefined));
    if (this.#isSending || this.#settling !== timer) return;
    this.#settling = undefined;
    if (this.#unconfirmed !== undefined) this.#take({ ...this.#stored, count: this.#unconfirmed });
  }

  /** A cached page may be older than the reader's own like. */
  #take({ count, liked }: Likes): void {
    this.#stored = { count: Math.max(count, Number(liked)), liked };
    this.#wanted = liked;
    this.#show();
  }

  #show(): void {
    const { translate, discussion } = this.extras;
    const count = this.#stored.count + Number(this.#wanted) - Number(this.#stored.liked);
    const text = count > 0 ? count.toLocaleString(discussion.language) : '';
    // Every pulse updates every button, and few have changed.
    if (this.#number.data === text && this.#button.ariaPressed === String(this.#wanted)) return;
    if (this.#number.length !== text.length) this.#line.onChange(this.#line);
    this.#number.data = text;
    // Sorting by likes reads `data-likes`.
    this.#line.item.element.dataset.likes = String(count);
    this.#button.ariaPressed = String(this.#wanted);
    this.#button.ariaLabel = translate('like', { n: count });
    this.#button.ariaDisabled = this.#wanted && !this.server.canUnlike ? 'true' : null;
  }

  async #onClick(): Promise<void> {
    await this.#ready;
    if (this.#button.ariaDisabled || !this.#button.isConnected) return;
    this.#wanted = !this.#wanted;
    this.#unconfirmed = undefined;
    this.#show();
    if (this.#isSending) return;
    this.#isSending = true;
    this.#line.clearNotice();
    await this.#sendUntilStored().catch((error: unknown) => {
      this.#wanted = this.#stored.liked;
      this.#line.panel.append(createNotice('alert', describeProblem(error, this.extras.translate)));
    });
    this.#isSending = false;
    this.#show();
    this.#takeIfAhead();
    clearTimeout(this.#settling);
    this.#settling = setTimeout(() => this.#settle(), SETTLING_MS);
  }

  /** One request at a time, until the server's state matches the button's. */
  async #sendUntilStored(): Promise<void> {
    while (this.#wanted !== this.#stored.liked) {
      const liked = this.#wanted;
      const count = await this.server.send(liked);
      this.#stored = { liked, count: count ?? this.#stored.count + (liked ? 1 : -1) };
    }
  }
}
