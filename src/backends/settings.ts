// The site's settings for a list and a form. The elements document each setting.
import type { FormOptions, ListOptions } from '../render/options.js';
import { oneOf } from '../support/setting-values.js';
import type { Order } from '../thread/order.js';
import type { CommentBackend, CommentSource, BackendConfig } from './backend.js';

/** An additional source of a list's comments. */
export interface SourceSettings extends BackendConfig {
  readonly hide?: string;
  readonly optional?: boolean;
}

export interface ListSettings extends ListOptions {
  readonly id: string;
  readonly target?: string;
  readonly item?: string;
  readonly count?: string;
  readonly pagination?: string;
  readonly order?: string;
  readonly shortAnswers?: string;
  readonly pulse?: string;
  readonly prompt?: boolean;

  readonly src?: string;
  readonly backend?: string | CommentBackend;
  readonly hide?: string;
  readonly optional?: boolean;
  readonly furtherSources?: SourceSettings[];
  readonly source?: CommentSource;
  readonly comments?: unknown[];
  readonly post?: string;
  readonly format?: string;
  readonly perPage?: number;
  readonly firstPage?: string;
  readonly total?: number;
  readonly wpNonce?: string;
  readonly type?: string;
  readonly reverseChildren?: boolean;
}

export interface FormSettings extends FormOptions {
  readonly ajaxAction?: string;
  readonly wpNonce?: string;
  readonly nonceField?: string;
  readonly hideAfterPost?: string;
  readonly noDrafts?: boolean;
  readonly toolbar?: boolean | string;
  readonly pictures?: boolean;
  readonly titleReplyTo?: string;
  readonly cancelReplyLink?: string;
}

/** Whether a form's settings make it post to an API. */
export function postsToApi({ action, ajaxAction, wpNonce }: FormSettings): boolean {
  return [action, ajaxAction, wpNonce].some((setting) => typeof setting === 'string');
}

/** The order in which data is loaded: the list's own, unless `firstPage` says otherwise. */
export function loadingOrderOf({ firstPage }: Pick<ListSettings, 'firstPage'>, shown: Order): Order {
  const first = oneOf(firstPage, 'newest', 'oldest');
  if (!first) return shown;
  return first === 'newest' ? 'desc' : 'asc';
}
