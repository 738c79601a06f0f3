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

/** Tells the server, and resolves with the new count if that is known. */
type SendLike = (liked: boolean) => Promise<number | undefined>;

/** What a button can do at the server. */
export interface LikeServer {
  send: SendLike;
  canUnlike: boolean;
  /** Looks for newer counts, which come through `correct`. */
  refresh?(): Promise<unknown>;
}

/** For this long after a press, a count from elsewhere may not have it yet. */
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

/** One comment's button. It shows a press at once, and takes it back if the server refuses. */
export class LikeButton {
  readonly #line: ControlLine;
  readonly #button: HTMLButtonElement;
  readonly #number = new Text();
  readonly #ready: Promise<void>;
  #stored: Likes = { count: 0, liked: false };
  #wanted = false;
  #isSending = false;
  /** Set while a press is settling. */
  #settling?: ReturnType<typeof setTimeout>;
  /** The last count that came meanwhile, and may or may not have the press. */
  #doubtful?: number;

  /** It takes its place at once, so that nothing moves when the likes are `known`. Without any it goes again. */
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

  /** Takes what has been learnt since the page was made. */
  async correct(newer: Partial<Likes>): Promise<void> {
    await this.#ready;
    if (!this.#isSending && !this.#settling) return this.#take({ ...this.#stored, ...newer });
    this.#doubtful = newer.count;
    if (!this.#isSending) this.#takeIfAhead();
  }

  /** A count that has gone further the way of the reader's press cannot be lacking that press. */
  #takeIfAhead(): void {
    const { count, liked } = this.#stored;
    const other = this.#doubtful ?? count;
    if (liked ? other > count : other < count) this.#take({ count: other, liked });
  }

  /** By now the counts have the press, and whatever others have done meanwhile. */
  async #settle(): Promise<void> {
    const timer = this.#settling;
    if (this.extras.signal.aborted || !this.#button.isConnected) this.#doubtful = undefined;
    else await this.server.refresh?.().catch(() => (this.#doubtful = undefined));
    if (this.#isSending || this.#settling !== timer) return;
    this.#settling = undefined;
    if (this.#doubtful !== undefined) this.#take({ ...this.#stored, count: this.#doubtful });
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
    // Every pulse comes to every button, and few have changed.
    if (this.#number.data === text && this.#button.ariaPressed === String(this.#wanted)) return;
    if (this.#number.length !== text.length) this.#line.onChange(this.#line);
    this.#number.data = text;
    // Sorting by likes reads it there.
    this.#line.item.element.dataset.likes = String(count);
    this.#button.ariaPressed = String(this.#wanted);
    this.#button.ariaLabel = translate('like', { n: count });
    this.#button.ariaDisabled = this.#wanted && !this.server.canUnlike ? 'true' : null;
  }

  async #onClick(): Promise<void> {
    await this.#ready;
    if (this.#button.ariaDisabled || !this.#button.isConnected) return;
    this.#wanted = !this.#wanted;
    this.#doubtful = undefined;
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

  /** One request at a time, until the server has what the reader wants. */
  async #sendUntilStored(): Promise<void> {
    while (this.#wanted !== this.#stored.liked) {
      const liked = this.#wanted;
      const count = await this.server.send(liked);
      this.#stored = { liked, count: count ?? this.#stored.count + (liked ? 1 : -1) };
    }
  }
}
