import { holds, rootOf } from '../../render/dom.js';
import { focusComment } from '../../render/viewport.js';
import type { ShownList } from './shown-list.js';

/** Where the URL's fragment is an app's route, a link within the list must not replace it. */
export function keepHashRoute(list: ShownList): void {
  const { host, signal } = list;
  const onClick = (event: MouseEvent): void => {
    const link = (event.target as Element).closest('a');
    if (!link || event.defaultPrevented || !/^#!?\//.test(location.hash)) return;
    const target = link.pathname === location.pathname && rootOf(host).getElementById(link.hash.slice(1));
    if (!target || !holds(list.root, target)) return;
    event.preventDefault();
    focusComment(target);
  };
  host.addEventListener('click', onClick, { signal });
}
