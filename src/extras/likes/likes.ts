import type { CommentActions } from '../../backends/backend.js';
import type { Item } from '../../markup/reading/items.js';
import { partOf } from '../../markup/reading/parts.js';
import { createNotice } from '../../render/notice.js';
import { adoptStyles } from '../../render/styles.js';
import { whenNear } from '../../render/when-near.js';
import { read, write } from '../../support/storage.js';
import type { Extras } from '../shared/context.js';
import {
  actionButton,
  actionsOf,
  describeTrouble,
  onNewItems,
  readerToken,
  rowOf,
  statesOf,
} from '../shared/controls.js';
import css from './likes.css?inline';

interface Likes {
  count: number;
  liked: boolean;
}

const OTHERS_BUTTON =
  ':is([class*=-like i],[class*=like- i],[class*=ulike]):not([data-extra],[data-extra] *,p *)';
const SVG = 'http://www.w3.org/2000/svg';
const HEART = 'M12 21 3.9 13A5.3 5.3 0 0 1 12 6.2a5.3 5.3 0 0 1 8.1 6.8Z';
/** Counts cost the server a request, so a reader who is far from the comments does not ask for them. */
const NEAR = '2500px';

function createHeart(): Element {
  const icon = document.createElementNS(SVG, 'svg');
  const path = document.createElementNS(SVG, 'path');
  icon.setAttribute('viewBox', '0 0 24 24');
  icon.ariaHidden = 'true';
  path.setAttribute('d', HEART);
  icon.append(path);
  return icon;
}

/** Which comments the reader has liked, for servers that do not remember that. */
class Memory {
  constructor(readonly key: string) {}

  get #ids(): unknown[] {
    const ids = read(this.key)?.ids;
    return Array.isArray(ids) ? ids : [];
  }

  has(id: string): boolean {
    return this.#ids.includes(id);
  }

  set(id: string, liked: boolean): void {
    const others = this.#ids.filter((other) => other !== id);
    write(this.key, { ids: liked ? [...others, id] : others });
  }
}

/** The button takes its place at once, so that nothing moves when the count is `known`. Without one it goes again. */
function addButton(
  extras: Extras,
  actions: CommentActions,
  item: Item,
  known: Promise<Likes | undefined>,
  memory?: Memory,
): void {
  const { words, discussion } = extras;
  const row = rowOf(extras, item);
  const number = new Text();
  let stored: Likes = { count: 0, liked: false };
  let wanted = false;
  let isSending = false;

  const show = (): void => {
    const count = stored.count + Number(wanted) - Number(stored.liked);
    number.data = count.toLocaleString(discussion.language);
    button.ariaPressed = String(wanted);
    button.ariaLabel = words('like', { n: count });
    button.ariaDisabled = wanted && !actions.canUnlike ? 'true' : null;
  };

  const ready = known.then((likes) => {
    if (!likes) return button.remove();
    stored = likes;
    wanted = likes.liked;
    show();
  });

  /** One request at a time, until the server has what the reader wants. */
  const send = async (): Promise<void> => {
    while (wanted !== stored.liked) {
      const liked = wanted;
      // Another tab may have done it already.
      const count =
        memory?.has(item.id) === liked
          ? undefined
          : await actions.like?.(item.id, liked, readerToken(!memory));
      stored = { liked, count: count ?? stored.count + (liked ? 1 : -1) };
      memory?.set(item.id, liked);
    }
  };

  const button = actionButton(extras, 'like', '', async () => {
    await ready;
    if (button.ariaDisabled || !button.isConnected) return;
    wanted = !wanted;
    show();
    if (isSending) return;
    isSending = true;
    row.querySelector('.comment-notice')?.remove();
    await send().catch((error: unknown) => {
      wanted = stored.liked;
      row.append(createNotice('alert', describeTrouble(error, words)));
    });
    isSending = false;
    show();
  });
  button.append(createHeart(), number);
  button.ariaLabel = words('like', { n: '' });
  row.prepend(button);
}

export async function start(extras: Extras): Promise<void> {
  const { discussion, signal } = extras;
  const actions = await actionsOf(discussion);
  if (!actions.like || signal.aborted) return;
  adoptStyles(css);
  const memory = actions.states ? undefined : new Memory(`likes:${discussion.settings.src ?? ''}`);

  const near = new Promise<void>((resume) =>
    whenNear(discussion.root ?? discussion.form ?? discussion.host, signal, resume, NEAR),
  );

  onNewItems(extras, (arrived) => {
    const items = arrived.filter(
      (item) => !partOf(item, OTHERS_BUTTON) && !item.element.matches(discussion.dialect.ping),
    );
    if (items.length === 0) return;
    const states = actions.states
      ? near
          .then(() =>
            statesOf(
              actions,
              items.map(({ id }) => id),
            ),
          )
          .catch(console.warn)
      : Promise.resolve(undefined);
    for (const item of items) {
      const known = states.then((all): Likes | undefined => {
        const { likes = Number(item.element.dataset.likes ?? NaN), liked = memory?.has(item.id) } =
          all?.[item.id] ?? {};
        return likes >= 0 ? { count: likes, liked: !!liked } : undefined;
      });
      addButton(extras, actions, item, known, memory);
    }
  });
}
