import type { FormSettings, ListSettings } from '../../backends/settings.js';
import { anyServer as dialect } from '../../dialects/any-server.js';
import { postUrl } from '../../markup/reading/page-urls.js';
import { ancestorsOf } from '../../render/dom.js';
import { keys } from '../../support/storage.js';
import type { Browsing } from '../browsing.js';
import type { PrintedList } from '../list/printed-list.js';
import type { ListSession } from '../session.js';

type Place = [node: Element, parent: Node | null, next: Node | null];

export function placesOf(form: Element): Place[] {
  return [form, ...ancestorsOf(form)].map((node) => [node, node.parentNode, node.nextSibling]);
}

/** A form that posts to a discussion, until `signal` aborts. */
export interface FormBinding {
  form: HTMLFormElement;
  /** The `<comment-form>`, and the markup that it wraps or targets. */
  host: HTMLElement;
  scope: HTMLElement;
  /** The post that the form was for when it was found. */
  postId?: string;
  /** The form and its ancestors, each with its DOM position when the form was found. */
  places: Place[];
  settings: FormSettings;
  /** The list's settings, if its comments come as data. */
  source?: ListSettings;
  signal: AbortSignal;
  /** Resolves once the form's extras run, or with false if their code has failed to load. */
  extrasStarted?: Promise<boolean>;
}

/** Access to the discussion's current list, which may restart while the form stays bound. */
export interface ListAccess {
  readonly list: PrintedList;
  session(): Promise<ListSession>;
  browse(): Promise<Browsing>;
}

export function parentFieldOf({ form, settings }: FormBinding): HTMLInputElement | HTMLSelectElement | null {
  const name = settings.parentField;
  return form.querySelector(name ? `[name="${CSS.escape(name)}"]` : dialect.parentField);
}

/** The URL that the form posts to. */
export function endpointOf({ form, settings }: FormBinding): string {
  return new URL(settings.action ?? form.getAttribute('action') ?? '', document.baseURI).href;
}

/** The prefix of the drafts' storage keys, going by the form alone. */
export function formPrefixOf(binding: FormBinding): string {
  const { postId, settings } = binding;
  const post = postId || (settings.post ?? postUrl(location.href));
  return `draft:${postUrl(endpointOf(binding))} ${post} `;
}

/** What the keys of all drafts for a list's server begin with. */
function sourcePrefixOf({ src, id }: ListSettings): string {
  return `draft:${src ?? id} `;
}

/** Whether the list says which post the form is for. Otherwise the form posts to its own action, and the form or the URL does. */
export function isNamedByList({ source, postId, settings }: FormBinding): boolean {
  return !!(source?.backend || (source?.post && !postId && !settings.post));
}

/** The prefix of the storage keys for this post's drafts. `pageKey` names the post if no attribute does. */
export function draftPrefixOf(binding: FormBinding, pageKey?: string): string {
  const { source, postId, settings } = binding;
  const post = source?.post || postId || settings.post || pageKey;
  return source && post !== undefined && isNamedByList(binding)
    ? `${sourcePrefixOf(source)}${post} `
    : formPrefixOf(binding);
}

/** Beside a list from data, a draft for any post counts, as client-side navigation may lead there. */
export function hasDrafts(binding: FormBinding): boolean {
  const prefixes = [formPrefixOf(binding), binding.source && sourcePrefixOf(binding.source)];
  return prefixes.some((prefix) => prefix && keys(prefix).length > 0);
}
