import type { CommentActions } from '../../backends/backend.js';
import type { Item } from '../../markup/reading/items.js';
import { partOf } from '../../markup/reading/parts.js';
import { dateOf } from '../../markup/reading/times.js';
import { whenNear } from '../../render/when-near.js';
import type { Extras } from '../shared/context.js';
import { actionsOf, statesOf, type States } from '../shared/controls.js';
import type { ServerPlugin } from '../shared/plugin.js';
import { hasUnrememberedLikes, readerToken, storeReaderToken } from '../shared/reader-token.js';
import { LikeButton, type Likes } from './like-button.js';
import { LikeMemory } from './like-memory.js';

export { default as styles } from './likes.css?inline';

const OTHERS_BUTTON =
  ':is([class*=-like i],[class*=like- i],[class*=ulike]):not([data-extra],[data-extra] *,p *)';
/** No counts are requested until the reader is this close to the comments. */
const NEAR = '2500px';

type AddButtons = (items: Item[]) => void;

/** Each row carries its count, and only the browser remembers what the reader has liked. */
function countsInRows(extras: Extras, actions: CommentActions): AddButtons {
  const memory = new LikeMemory(`likes:${extras.discussion.settings.src ?? ''}`);
  return (items) => {
    const { liked } = memory;
    for (const item of items.filter(({ element }) => Number(element.dataset.likes) >= 0)) {
      const { id, element } = item;
      const send = async (isLiked: boolean): Promise<number | undefined> => {
        // Another tab may have sent the same change already.
        const count =
          memory.liked.has(id) === isLiked ? undefined : await actions.like?.(id, isLiked, readerToken());
        memory.set(id, isLiked);
        return count;
      };
      new LikeButton(
        extras,
        item,
        { count: Number(element.dataset.likes), liked: liked.has(id) },
        { send, canUnlike: !!actions.canUnlike },
      );
    }
  };
}

/** Requests counts and liked states for all loaded comments at once, so that scrolling causes no requests. */
function countsOnRequest(extras: Extras, actions: CommentActions, near: Promise<void>): AddButtons {
  const { discussion } = extras;
  const responses = new WeakMap<Element, Promise<States | undefined>>();
  const request = (ids: string[]): Promise<States | undefined> =>
    near.then(() => statesOf(actions, ids)).catch((error: unknown) => void console.warn(error));

  const requestRest = (): void => {
    const rest = [...discussion.items().values()].filter(
      (item) =>
        !responses.has(item.element) &&
        !extras.plugin?.tallyOf(item) &&
        !item.element.matches(discussion.dialect.ping),
    );
    const response = request(rest.map(({ id }) => id));
    for (const { element } of rest) responses.set(element, response);
  };

  return (items) => {
    if (items.some(({ element }) => !responses.has(element))) requestRest();
    for (const item of items) {
      const states = responses.get(item.element) ?? request([item.id]);
      const known = states.then((all): Likes | undefined => {
        const { likes = Number(item.element.dataset.likes ?? NaN), liked } = all?.[item.id] ?? {};
        return likes >= 0 ? { count: likes, liked: !!liked } : undefined;
      });
      const send = async (isLiked: boolean): Promise<number | undefined> =>
        actions.like?.(item.id, isLiked, storeReaderToken({ isRemembered: false }));
      new LikeButton(extras, item, known, { send, canUnlike: !!actions.canUnlike });
    }
  };
}

/** The server's plugin prints the counts, and its pulse corrects those of a cached page, so reading costs it nothing. */
function countsInPage(
  extras: Extras,
  actions: CommentActions,
  near: Promise<void>,
  plugin: ServerPlugin,
): AddButtons {
  const { discussion } = extras;
  const buttons = new WeakMap<Element, LikeButton>();
  // Holds `plugin.nameOf` names, as the sites of a multisite network may share an origin and comment ids.
  const memory = new LikeMemory('likes:wordpress');

  const correctCounts = (items: Iterable<Item>): void => {
    for (const item of items) {
      const count = plugin.newerLikesOf(item);
      if (count === undefined) continue;
      const button = buttons.get(item.element);
      if (button) void button.correct({ count });
      // Sorting by likes reads `data-likes`.
      else if (count !== Number(item.element.dataset.likes ?? plugin.tallyOf(item)?.count ?? count))
        item.element.dataset.likes = String(count);
    }
  };
  const nameOf = (item: Item): string => plugin.nameOf(item);

  /** Requests, once, the likes from before this browser recorded them. */
  const recallOlderLikes = async (unknown: Item[]): Promise<void> => {
    const { since } = memory;
    const items = unknown.filter(({ element }) => !(dateOf(element) > since));
    const ids = items.filter((item) => plugin.tallyOf(item)?.count).map(({ id }) => id);
    await near;
    const states = ids.length > 0 ? await statesOf(actions, ids) : {};
    const liked = items.filter(({ id }) => states[id]?.liked);
    memory.noteResponse(items.map(nameOf), liked.map(nameOf));
    for (const { id, element } of liked)
      void buttons.get(element)?.correct({ liked: true, count: states[id]?.likes ?? 1 });
  };

  plugin.onNewer(() => correctCounts(discussion.items().values()));
  const refresh = (): Promise<unknown> => plugin.refresh();
  near.then(refresh).catch(console.warn);

  return (items) => {
    const { liked, asked } = memory;
    const unknown: Item[] = [];
    for (const item of items) {
      const tally = plugin.tallyOf(item);
      if (tally?.count === undefined) continue;
      const isGuest = tally.liked === undefined;
      const send = async (isLiked: boolean): Promise<number | undefined> => {
        const count = await actions.like?.(item.id, isLiked, storeReaderToken({ isRemembered: true }));
        if (isGuest) memory.set(nameOf(item), isLiked);
        return count;
      };
      const known = { count: tally.count, liked: tally.liked ?? liked.has(nameOf(item)) };
      buttons.set(item.element, new LikeButton(extras, item, known, { send, canUnlike: true, refresh }));
      if (isGuest && !known.liked && !asked.has(nameOf(item))) unknown.push(item);
    }
    correctCounts(items);
    if (unknown.length > 0 && hasUnrememberedLikes()) recallOlderLikes(unknown).catch(console.warn);
  };
}

export async function start(extras: Extras): Promise<void> {
  const { discussion, signal, plugin } = extras;
  const { dialect } = discussion;
  const actions = await actionsOf(extras);
  if (!actions.like || signal.aborted) return;
  const near = new Promise<void>((resume) =>
    whenNear(discussion.root ?? discussion.form ?? discussion.host, signal, resume, NEAR),
  );
  const addPrinted = plugin && countsInPage(extras, actions, near, plugin);
  const addOthers = actions.states ? countsOnRequest(extras, actions, near) : countsInRows(extras, actions);

  extras.onNear((arrived) => {
    const items = arrived.filter(
      (item) => !partOf(item, OTHERS_BUTTON) && !item.element.matches(dialect.ping),
    );
    const others = items.filter((item) => !plugin?.tallyOf(item));
    if (others.length < items.length) addPrinted?.(items);
    if (others.length > 0) addOthers(others);
  });
}
