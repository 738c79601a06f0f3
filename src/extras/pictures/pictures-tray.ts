import type { Submission } from '../../backends/adapter.js';
import type { CommentActions } from '../../backends/backend.js';
import { describe, Failure } from '../../backends/failure.js';
import { picturesOf, type FormPictures, type Picture } from '../../discussion/form/form-pictures.js';
import { create, hasFocus } from '../../render/dom.js';
import { adoptStyles } from '../../render/styles.js';
import { randomToken } from '../../support/random.js';
import type { Extras } from '../shared/context.js';
import { describeProblem } from '../shared/controls.js';
import { FormEncoding, MULTIPART, setFiles } from './as-files.js';
import { linkPictures } from './as-links.js';
import type { Row } from './row.js';
import { prepare } from './scale.js';
import * as pictureStore from './store.js';
import { Thumbnail } from './thumbnail.js';
import css from './thumbnails.css?inline';

const MAX_PICTURES = 3;

export interface TrayParts {
  extras: Extras;
  form: HTMLFormElement;
  box: HTMLTextAreaElement;
  row: Row;
  actions: CommentActions;
}

/** Prepares a form's pictures, shows them, stores them with its draft and adds them to its post. */
export class Tray {
  readonly #parts: TrayParts;
  readonly #pictures: FormPictures;
  readonly #store?: typeof pictureStore;
  readonly #encoding?: FormEncoding;
  readonly #thumbnails = new Map<Picture, Thumbnail>();
  /** The pictures whose bytes are being made or read. */
  readonly #awaited = new Map<Picture, Promise<unknown>>();
  readonly #status = create('span', { role: 'status' });

  constructor(parts: TrayParts) {
    const { extras, form, box, row, actions } = parts;
    const { signal, discussion, translate } = extras;
    const pictures = picturesOf(form);
    this.#parts = parts;
    this.#pictures = pictures;
    if (!extras.settings.noDrafts) this.#store = pictureStore;
    adoptStyles(css);
    // A live region must be in the page before its text is set.
    row.element.append(this.#status);
    if (!actions.uploadPicture) {
      this.#encoding = new FormEncoding(form);
      form.addEventListener('formdata', ({ formData }) => setFiles(formData, pictures.all), { signal });
      extras.onStop(() => this.#encoding?.follow(false));
    }
    // The browser's own message would not say why a picture is not enough.
    const explainEmptyBox = (): void => {
      if (box.validity.valueMissing && pictures.all.length > 0)
        row.showProblems([translate('pictureNeedsText')]);
    };
    box.addEventListener('invalid', explainEmptyBox, { signal });
    discussion.on('sending', (sending) => sending.form === form && row.showProblems([]), signal);
    pictures.onChange(() => this.#update(), signal);
    this.#update();
  }

  /** Resolves with a message for each file that could not be added. */
  async add(files: File[]): Promise<string[]> {
    const { translate } = this.#parts.extras;
    const [added, problems]: [string[], string[]] = [[], []];
    this.#status.textContent = '';
    for (const file of files) {
      await this.#addOne(file).then(
        () => added.push(translate('pictureAdded', { name: file.name })),
        (error: unknown) => problems.push(describe(error, translate)),
      );
    }
    this.#status.textContent = added.join(' ');
    return problems;
  }

  async addTo(submission: Submission, wanted: readonly Picture[]): Promise<Submission> {
    const { extras, box, actions } = this.#parts;
    await Promise.all(wanted.flatMap((picture) => this.#awaited.get(picture) ?? []));
    const pictures = wanted.filter((picture) => this.#pictures.all.includes(picture));
    if (pictures.length > 0 && !submission.text.trim()) throw new Failure('pictureNeedsText');
    if (!actions.uploadPicture) {
      setFiles(submission.data, pictures);
      return pictures.length > 0 ? { ...submission, enctype: MULTIPART } : submission;
    }
    if (pictures.length === 0) return submission;
    try {
      const text = await linkPictures(
        submission.text,
        pictures,
        actions,
        extras.translate('attachment'),
        (picture) => this.#save(picture),
      );
      if (box.name) submission.data.set(box.name, text);
      return { ...submission, text };
    } catch (error) {
      if (error instanceof Failure) throw error;
      throw new Failure('uploadFailed', { cause: describeProblem(error, extras.translate) });
    }
  }

  async #addOne(file: File): Promise<void> {
    if (this.#pictures.all.length >= MAX_PICTURES) throw new Failure('tooManyPictures', { name: file.name });
    const picture: Picture = { id: randomToken(), description: '' };
    const made = prepare(file).then((blob) => ({ blob }));
    const filled = this.#fill(picture, made);
    this.#pictures.add([picture]);
    await filled;
    await made;
    this.#save(picture);
  }

  /** Gives a picture its bytes when they arrive, and removes it if none do. */
  #fill(picture: Picture, arriving: Promise<Partial<Picture>> | undefined): Promise<void> {
    const filled = Promise.allSettled([arriving]).then(([result]) => {
      if (result.status === 'fulfilled') Object.assign(picture, result.value);
      this.#awaited.delete(picture);
      if (picture.blob) this.#update();
      else this.#pictures.remove([picture]);
    });
    this.#awaited.set(picture, filled);
    return filled;
  }

  #save(picture: Picture): void {
    this.#store?.save(picture).catch(console.warn);
  }

  #update(): void {
    const { extras, row } = this.#parts;
    const { all } = this.#pictures;
    if (extras.signal.aborted) return;
    for (const [picture, { element }] of this.#thumbnails) {
      if (all.includes(picture)) continue;
      if (hasFocus(element)) row.input.focus({ preventScroll: true });
      element.remove();
      this.#thumbnails.delete(picture);
    }
    for (const [place, picture] of all.entries()) {
      if (!picture.blob && !this.#awaited.has(picture))
        void this.#fill(picture, this.#store?.load(picture.id));
      (this.#thumbnails.get(picture) ?? this.#show(picture)).update(place + 1);
    }
    this.#encoding?.follow(all.length > 0);
    void this.#store?.sweep();
  }

  #show(picture: Picture): Thumbnail {
    const { extras, row } = this.#parts;
    const thumbnail = new Thumbnail(extras, picture, () => {
      row.showProblems([]);
      this.#pictures.remove([picture]);
    });
    this.#thumbnails.set(picture, thumbnail);
    this.#status.before(thumbnail.element);
    return thumbnail;
  }
}
