import { digest } from '../support/digest.js';
import { textOf, type Json } from '../support/json-values.js';
import { splitList } from '../support/setting-values.js';
import type { CommentData } from '../thread/comment.js';
import type { ListOptions } from './options.js';
import { pathsIn } from './template.js';

export type RevisionOf = (comment: CommentData) => string;

/** The fields that a list shows besides the usual ones. Hashing the others would make unchanged comments differ. */
function ownPathsOf(host: Element, { authorFields }: ListOptions): string[] {
  const template = host.querySelector<HTMLTemplateElement>(':scope>template');
  return [...splitList(authorFields), ...(template ? pathsIn(template) : [])];
}

/** Returns a hash function whose result changes whenever a comment's rendered item would, apart from its like button. */
export function revisionsFor({ host, settings }: { host: Element; settings: ListOptions }): RevisionOf {
  const paths = ownPathsOf(host, settings).map((path) => path.split('.'));
  return (comment) => {
    const { author, authorUrl, avatars, date, html, pinned, isOwner, badge, network, fields } = comment;
    const shown = [author, authorUrl, avatars, date, html, pinned, isOwner, badge, network];
    const own = paths.map((keys) =>
      textOf(keys.reduce<unknown>((value, key) => (Object(value) as Json)[key], fields)),
    );
    return digest(JSON.stringify([...shown, comment.isEdited, comment.isDeleted, ...own]));
  };
}
