// The entry of the chunk for a post's first comment, which has to bring its list with it.
import { detailed } from '../dialects/details.js';
import { adoptMissingStyles } from '../dialects/wordpress-missing-styles.js';
import type { Page } from '../markup/batch.js';
import { graftList } from '../markup/graft.js';
import { holds } from '../render/dom.js';
import type { ShownList } from './shown-list.js';

/** Gives nothing where the server's page does not show where the list belongs. */
export function listFromPage({ host, scope, form }: ShownList, page: Page): Element | undefined {
  if (!page.list) return undefined;
  adoptMissingStyles(page.document);
  const grafted = graftList(page.list, scope ?? form ?? host, detailed);
  return !scope || holds(scope, grafted) ? grafted : undefined;
}
