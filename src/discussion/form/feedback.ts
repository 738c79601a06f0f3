import { asFailure, describe, Failure } from '../../backends/failure.js';
import { anyServer as dialect } from '../../dialects/any-server.js';
import type { MessageKey, Translate } from '../../locales/messages.js';
import { fieldAtFault } from '../../markup/form/fields.js';
import type { TextBox } from '../../markup/form/text-box.js';
import type { Item } from '../../markup/reading/items.js';
import { partOf } from '../../markup/reading/parts.js';
import { parse, sanitizeSite } from '../../markup/sanitize.js';
import { holds } from '../../render/dom.js';
import { flash } from '../../render/flash.js';
import { FormFeedback } from '../../render/form-feedback.js';
import { focusComment } from '../../render/viewport.js';
import type { Changes } from '../changes.js';
import type { Failed, Posted, Received } from './post-result.js';

/** A more specific message is reported under the general message's code, which listeners already know. */
const EVENT_CODES: Partial<Record<MessageKey, MessageKey>> = {
  maybeSentBefore: 'sentBefore',
  missingCode: 'network',
};

/** An inert element. `itemprop` makes the sanitizer treat it as commenter content. */
export function asCommentText(html: string): Element {
  const page = parse(`<body>${html}`);
  const holder = page.createElement('div');
  holder.setAttribute('itemprop', 'text');
  holder.append(...page.body.childNodes);
  return holder;
}

export function sanitizePreview(element: Element): DocumentFragment {
  const preview = sanitizeSite(element, dialect);
  // Without ids, the preview cannot be mistaken for a comment.
  for (const part of preview.querySelectorAll('[id]')) part.removeAttribute('id');
  return preview;
}

/** Reports a post's outcome to the reader and the page's scripts, claiming no more than is known. */
export class Feedback extends FormFeedback {
  constructor(
    readonly box: TextBox,
    readonly changes: Changes,
    readonly translate: Translate,
  ) {
    super(box.form);
  }

  /** `takesFocus` is false for a reader who has kept typing, so that the caret stays. */
  posted(result: Posted, item: Item | undefined, takesFocus: boolean): void {
    const { form } = this;
    const { id } = result.entry;
    const held = !!result.held || (!!item && !!partOf(item, dialect.heldNotice));
    const message = this.translate(held ? 'received' : 'posted');
    if (item) flash(item.nodes);
    // Behind a modal dialog, the list can be neither seen nor heard.
    const dialog = form.closest('dialog:modal');
    if (item && (!dialog || holds(dialog, item.element))) {
      if (takesFocus) focusComment(item.element);
      this.changes.emit('announcement', message);
    } else {
      this.showStatus(message);
    }
    this.changes.emit('posted', { form, id, text: result.attempt.text, element: item?.element, held });
  }

  received({ held, message, isUnconfirmed }: Received, takesFocus: boolean): void {
    if (takesFocus) this.box.focus();
    this.showStatus(
      message || this.translate(held ? 'received' : isUnconfirmed ? 'unconfirmed' : 'notShown'),
    );
    this.changes.emit('received', { form: this.form });
  }

  /** `element` is the server's preview, still inert. `said` is the server's accompanying message, which may be a refusal. */
  previewed(element: Element, said?: string): void {
    const { form } = this;
    this.showPreview(sanitizePreview(element), said || this.translate('previewed'));
    if (said) this.changes.emit('postFailed', { form, message: said, code: 'unclear' });
    else this.changes.emit('previewed', { form });
  }

  /** `html` is only a comment's body. */
  previewedText(html: string): void {
    this.previewed(asCommentText(html));
  }

  /** `advice` is appended to the error message. */
  failed({ reason: thrown, fate, field, mayBeThanks }: Failed, advice = ''): void {
    const { form, translate } = this;
    const reason = asFailure(thrown);
    const code = reason instanceof Failure ? reason.code : undefined;
    // The request may have reached the server, so do not claim that the connection failed.
    const cause =
      code === 'network' && fate === 'unknown' ? translate('noAnswer') : describe(reason, translate);
    if (!cause) return;
    const isRefused = fate === 'refused';
    const explained =
      !code || isRefused ? cause : translate(fate === 'unsent' ? 'kept' : 'uncertain', { cause });
    const message = `${explained} ${advice}`.trim();
    const atFault = isRefused ? fieldAtFault(form, dialect, field) : undefined;
    // A textarea matches `:focus-visible` even after a click, so it does not indicate a keyboard submit.
    const sentFrom = form.querySelector(':focus-visible:not(textarea)');
    if (atFault && atFault !== this.box.field) atFault.focus({ preventScroll: true });
    else if (isRefused) this.box.focus();
    const hasMovedKeyboardFocus = sentFrom?.matches(':not(:focus)');
    if (mayBeThanks) this.showStatus(message);
    else this.showError(message, atFault ?? this.box.field, !!atFault, hasMovedKeyboardFocus);
    const eventCode = code ? (EVENT_CODES[code] ?? code) : isRefused ? 'refused' : 'unclear';
    this.changes.emit('postFailed', { form, message, code: eventCode });
  }
}
