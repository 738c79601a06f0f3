// What the site has said about a list and a form. The elements document each setting.
import type { FormOptions, ListOptions } from '../render/options.js';
import type { Order } from '../thread/order.js';

/** A site's own source of comments, set as the `source` of a `<comment-list>`. */
export interface CommentSource {
  load(request: { page: number; perPage: number; order: Order; signal: AbortSignal }): Promise<{
    /** Whole threads, as REST-shaped objects or raw rows. */
    comments: unknown[];
    /** Whether another page follows. */
    more?: boolean;
    total?: number;
  }>;
}

export interface ListSettings extends ListOptions {
  readonly id: string;
  readonly target?: string;
  readonly item?: string;
  readonly count?: string;
  readonly pagination?: string;
  readonly order?: string;
  readonly shortAnswers?: string;

  readonly src?: string;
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
  readonly titleReplyTo?: string;
  readonly cancelReplyLink?: string;
}
