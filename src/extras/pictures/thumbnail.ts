import type { Picture } from '../../discussion/form/form-pictures.js';
import { create } from '../../render/dom.js';
import type { Extras } from '../shared/context.js';
import { actionButton } from '../shared/controls.js';
import { paint } from './paint.js';
import { iconOf } from '../shared/icon.js';

/** The WordPress plugin keeps no more of a description. */
const MAX_DESCRIPTION = 200;
const LONGER_SIDE = 256;
const CROSS = 'M4 4l8 8M12 4l-8 8';

/** One picture in the form, with its description and a button to remove it. */
export class Thumbnail {
  readonly element = create('span', { className: 'comment-thumbnail' });
  readonly #canvas = create('canvas', { ariaHidden: 'true' });
  readonly #field = create('input', { type: 'text', maxLength: MAX_DESCRIPTION, autocomplete: 'off' });
  readonly #button: HTMLButtonElement;
  #painted?: Blob;

  constructor(
    readonly extras: Extras,
    readonly picture: Picture,
    onRemove: () => void,
  ) {
    const field = this.#field;
    field.dataset.commentPictureDescription = '';
    field.value = picture.description;
    // The event goes on to the form, which saves the draft.
    field.addEventListener('input', () => (picture.description = field.value));
    // Enter ends a description. It must not post the comment.
    field.addEventListener('keydown', (event) => {
      if (event.key === 'Enter' && !event.isComposing) event.preventDefault();
    });
    this.#button = actionButton(extras, 'remove-picture', '', onRemove);
    this.#button.append(iconOf(CROSS));
    this.element.append(this.#canvas, field, this.#button);
  }

  /** `n` counts from 1. */
  update(n: number): void {
    const { translate } = this.extras;
    const { blob } = this.picture;
    this.#field.ariaLabel = this.#field.placeholder = translate('describePicture', { n });
    this.#button.ariaLabel = this.#button.title = translate('removePicture', { n });
    this.element.ariaBusy = blob ? null : 'true';
    if (blob && blob !== this.#painted) paint(this.#canvas, blob, LONGER_SIDE).catch(console.warn);
    this.#painted = blob;
  }
}
