// How the site wants comments and the form to be rendered. The elements document each option.
import { oneOf, wholeNumber } from '../support/setting-values.js';
import type { RenderComment } from './template.js';

export interface ListOptions {
  readonly maxDepth?: number;
  readonly listStyle?: string;
  readonly shortPing?: boolean;
  readonly avatarSize?: number;
  readonly authorFields?: string;
  readonly postAuthor?: number;
  readonly replyText?: string;
  readonly loginText?: string;
  readonly countZero?: string;
  readonly countOne?: string;
  readonly countMany?: string;
  readonly renderComment?: RenderComment;
}

export interface FormOptions {
  readonly action?: string;
  readonly post?: string;
  readonly enctype?: string;
  readonly parentField?: string;
  readonly closed?: boolean;
  readonly mustLogIn?: boolean;
  readonly loggedInAs?: string;
  readonly loginUrl?: string;
  readonly logoutUrl?: string;
  readonly fields?: string;
  readonly requiredFields?: string;
  readonly maxLength?: number;
  readonly placeholder?: string;
  readonly titleReply?: string;
  readonly labelSubmit?: string;
  readonly commentNotesBefore?: string;
  readonly commentNotesAfter?: string;
}

const USUAL_DEPTH = 10;
/** Well within what browsers can nest. */
const DEEPEST = 100;

/** On a phone, the default look indents no further. A deeper reply says whom it answers. */
export const DEEPEST_INDENT = 5;

export function maxDepthOf({ maxDepth }: ListOptions): number {
  return Math.min(wholeNumber(maxDepth, USUAL_DEPTH), DEEPEST);
}

export function listStyleOf({ listStyle }: ListOptions): 'ol' | 'ul' | 'div' {
  return oneOf(listStyle, 'ul', 'div') ?? 'ol';
}
