import { SECRET_FIELD } from '../../backends/backend.js';
import type { ChangeMap } from '../../discussion/changes.js';
import { userChecksumOf } from '../../markup/form/user.js';
import type { Item } from '../../markup/reading/items.js';
import { partOf } from '../../markup/reading/parts.js';
import type { Extras } from '../shared/context.js';
import { actionsOf } from '../shared/controls.js';
import { liveItem } from '../shared/live-item.js';
import { WeakCollection } from '../shared/weak-collection.js';
import { revealTexts } from './edit-box.js';
import { OwnComments, type OwnComment } from './own-comments.js';
import { allControls, OwnControls } from './own-controls.js';

const OTHERS_CONTROL = '[class*=sce-edit],[class*=edit-comment]';

export async function start(extras: Extras): Promise<void> {
  const { discussion, signal } = extras;
  // A saved copy of the page has lost its edit box, but still hides the comment's text.
  revealTexts(discussion.root);
  const actions = await actionsOf(extras);
  if (!(actions.edit ?? actions.remove) || signal.aborted) return;
  const { src, post } = discussion.settings;
  const store = new OwnComments(
    `${src ?? ''} ${post ?? discussion.postId ?? ''}`,
    !discussion.form?.closest('comment-form[no-drafts]') && !discussion.host.hasAttribute('no-drafts'),
  );

  const { dialect, form } = discussion;
  const user = userChecksumOf(form, dialect, form?.closest('comment-form')?.loggedInAs);
  // The next person at this browser must not see a logged-in user's unsaved edit. Records from 0.2 have no `user`.
  const isWriter = (own: OwnComment, { element }: Item): boolean =>
    own.user === undefined
      ? !own.unsaved || user !== undefined || !element.matches(dialect.byUser)
      : own.user === user;

  const started = new WeakCollection<OwnControls>();
  extras.onStop(() => [...started].forEach((controls) => controls.stop()));
  const addControls = (item: Item): void => {
    const own = store.get(item.id);
    if (
      own &&
      isWriter(own, item) &&
      !partOf(item, OTHERS_CONTROL) &&
      !allControls.get(item.element)?.isRunning
    )
      started.add(new OwnControls(extras, actions, item, store, own));
  };
  let sentSecret: string | undefined;
  discussion.on('submitting', ({ data }) => data.set(SECRET_FIELD, (sentSecret = store.nextSecret)), signal);
  const onPosted = ({ id, text }: ChangeMap['posted']): void => {
    if (store.get(id)) return;
    store.add(id, { text, user }, sentSecret);
    const item = discussion.items().get(id);
    if (item) addControls(liveItem(discussion, item));
  };
  discussion.on('posted', onPosted, signal);
  // A comment submitted before a reload may be found before this module has loaded.
  if (discussion.changes.lastPosted && store.awaitsComment) onPosted(discussion.changes.lastPosted);
  extras.onNear((items) => {
    const own = items.filter(({ id }) => store.get(id));
    // An unsaved edit reopens its box, possibly above the viewport.
    if (own.length > 0) extras.holdingView(() => own.forEach(addControls));
  });
}
