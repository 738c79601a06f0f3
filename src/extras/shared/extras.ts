// Starts the extras of a list and its form together, as each start costs a style recalculation and a frame.
import type { Discussion, FormAccess } from '../../discussion/discussion.js';
import type { Translate } from '../../locales/messages.js';
import { adoptBaseStyles } from '../../render/styles.js';
import { nextTask } from '../../support/slices.js';
import css from './context.css?inline';
import { Extras, isLong, type ExtraSettings, type PluginClass } from './context.js';
import floatingCss from './floating.css?inline';
import lineCss from './line/line.css?inline';
import { followPageTheme } from './page-theme.js';

export interface Extra {
  /** CSS that the extra needs at startup. */
  styles?: string;
  start(extras: Extras): unknown;
}

/** One element's extras, with their dependencies loaded. */
export interface Ready {
  modules: Extra[];
  plugin?: PluginClass;
  settings: ExtraSettings;
  translate: Translate;
  signal: AbortSignal;
  form?: FormAccess;
}

interface Group {
  members: Promise<Ready>[];
  prepared: Promise<void>;
}

/** Each discussion's group of extras that is about to start and can still be joined. */
const groups = new WeakMap<Discussion, Group>();

/** Rejects only if this element's extras fail, which does not stop the other element's. */
export async function startTogether(discussion: Discussion, loading: Promise<Ready>): Promise<void> {
  const group = groups.get(discussion) ?? openGroup(discussion);
  group.members.push(loading);
  const [{ modules, settings, translate, signal, form, plugin }] = await Promise.all([
    loading,
    group.prepared,
  ]);
  if (signal.aborted) return;
  const extras = new Extras(discussion, settings, translate, signal, form, plugin);
  // A form's extras measure the page too, which would make one long task with the list's.
  if (form || isLong(discussion)) await nextTask();
  if (signal.aborted) return;
  await Promise.all(modules.map((extra) => extra.start(extras)));
}

function openGroup(discussion: Discussion): Group {
  const members: Promise<Ready>[] = [];
  // Members that join while the loop waits are awaited too.
  const prepared = Promise.resolve().then(async () => {
    const arrived: Ready[] = [];
    for (const member of members)
      await member.then(
        (ready) => arrived.push(ready),
        () => undefined,
      );
    groups.delete(discussion);
    return prepare(discussion, arrived);
  });
  const group = { members, prepared };
  groups.set(discussion, group);
  return group;
}

async function prepare(discussion: Discussion, arrived: Ready[]): Promise<void> {
  const pauses = isLong(discussion);
  if (pauses) await nextTask();
  const wanted = arrived.filter(({ signal }) => !signal.aborted);
  if (wanted.length === 0) return;
  adoptSheet(discussion, wanted);
  if (!pauses) return;
  // Forces the style recalculation now, so that it does not lengthen a frame.
  getComputedStyle(discussion.host).getPropertyValue('display');
  await nextTask();
}

/** Reading a style after adding a sheet restyles the whole page, so all CSS is added together, after the reads. */
function adoptSheet(discussion: Discussion, wanted: Ready[]): void {
  const form = wanted.find((each) => each.form)?.form?.form ?? discussion.form;
  const place = discussion.root ?? form ?? discussion.host;
  const themes = wanted.flatMap(
    ({ signal }) => followPageTheme(form?.querySelector('[type=submit]'), place, signal) ?? [],
  );
  const own = wanted.flatMap(({ modules }) => modules.flatMap(({ styles }) => styles ?? []));
  adoptBaseStyles(...themes, css, lineCss, floatingCss, ...own);
}
