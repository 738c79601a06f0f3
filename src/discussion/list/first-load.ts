import type { Translate } from '../../locales/messages.js';
import { ListFrame } from '../../render/default/list-frame.js';
import { followPageColors } from '../../render/default/page-colors.js';
import { adoptDefaultTheme } from '../../render/default/theme.js';
import { hasFocus } from '../../render/dom.js';
import { focusComment } from '../../render/viewport.js';
import { loadProblem } from './load-problem.js';
import type { RowList } from './row-list.js';
import type { ShownList } from './shown-list.js';

/** Renders the heading and the container for the comments, unless the page has its own. */
export function openFrame(list: ShownList, translate: Translate): ListFrame | undefined {
  const { host, settings, signal } = list;
  const hasList =
    (!!list.root && !list.isPrerendered) || !!host.querySelector(':scope>:is(ol,ul):not([data-prerendered])');
  if (hasList || settings.target || signal.aborted) return undefined;
  followPageColors(host, signal);
  adoptDefaultTheme();
  const frame = new ListFrame(host, settings, translate);
  signal.addEventListener('abort', () => {
    list.changes.emit('leaving', frame.root);
    frame.remove();
  });
  list.useRoot(frame.root);
  list.model.fixOrder();
  return frame;
}

/** Loads the adapter's first page if `isNeeded`, then merges the `comments` property. Shows a failure with a retry button. */
export async function loadFirst(rows: RowList, isNeeded: boolean, frame?: ListFrame): Promise<void> {
  const { loader } = rows;
  const { list, server } = loader;
  let isRetried = false;
  const retry = (): void => {
    if (!isRetried) void loadFirst(rows, isNeeded, frame);
    isRetried = true;
  };
  frame?.show({ loading: true, error: '' });
  try {
    const given = list.settings.comments && (await rows.batchOfRows(list.settings.comments));
    if (isNeeded)
      await loader.loads.run(async () => loader.show(await server.load('next'), { flash: false }));
    if (given && !(isNeeded && rows.isPaged)) await loader.show(given, { flash: false });
    const retryHadFocus = hasFocus(list.host);
    frame?.show({ loading: false, retry: undefined });
    const [first] = list.model.threads;
    if (retryHadFocus && first) focusComment(first.element, false);
  } catch (error) {
    if (list.signal.aborted) return;
    const problem = loadProblem(error, loader.translate);
    list.changes.emit('loadFailed', problem);
    frame?.show({ loading: false, error: problem.message, retry });
  }
}
