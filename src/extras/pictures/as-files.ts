// Pictures that travel as files in the form's own post, as the WordPress plugin takes them.
import type { Picture } from '../../discussion/form/form-pictures.js';

const FILES_FIELD = 'comment_elements_pictures[]';
const DESCRIPTIONS_FIELD = 'comment_elements_picture_descriptions[]';
export const MULTIPART = 'multipart/form-data';

/** Replaces the pictures in `data`. */
export function setFiles(data: FormData, pictures: readonly Picture[]): void {
  data.delete(FILES_FIELD);
  data.delete(DESCRIPTIONS_FIELD);
  for (const { blob, description } of pictures) {
    if (!blob) continue;
    data.append(FILES_FIELD, blob, blob.type.replace('image/', 'picture.'));
    data.append(DESCRIPTIONS_FIELD, description.trim());
  }
}

/** Makes a form multipart for as long as it has pictures, in case the browser or another script sends it. */
export class FormEncoding {
  /** The form's own attribute, while it is overridden. */
  #own?: string | null;

  constructor(readonly form: HTMLFormElement) {}

  follow(hasPictures: boolean): void {
    const { form } = this;
    if (hasPictures === (this.#own !== undefined)) return;
    const enctype = hasPictures ? MULTIPART : this.#own;
    this.#own = hasPictures ? form.getAttribute('enctype') : undefined;
    if (enctype) form.setAttribute('enctype', enctype);
    else form.removeAttribute('enctype');
  }
}
