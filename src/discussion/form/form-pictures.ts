// Which pictures a form has. Drafts and posts need to know that before the `pictures` extra has loaded.
import type { Submission } from '../../backends/adapter.js';

export interface Picture {
  readonly id: string;
  description: string;
  /** Missing while the picture is being prepared, or read from storage. */
  blob?: Blob;
  /** Where a backend has stored the picture, once that was made to fit into `bytes`. */
  upload?: { url: string; bytes: number };
}

/** What the extra contributes to a post. */
export interface PictureSender {
  /** Set while pictures are being prepared. Resolves with what the reader has been told about any that could not be. */
  readonly preparing: Promise<string[]> | undefined;
  /** Adds `pictures` to a post. Rejects with a message for the reader. */
  addTo(submission: Submission, pictures: readonly Picture[]): Promise<Submission>;
}

export class FormPictures {
  all: readonly Picture[] = [];
  /** The prefix of the drafts that the pictures belong to. */
  post?: string;
  /** Whether this form or its drafts have had pictures since the page was opened. */
  hasChanged = false;
  /** Set while the extra runs. */
  sender?: PictureSender;
  readonly #target = new EventTarget();

  onChange(listener: () => void, signal: AbortSignal): void {
    this.#target.addEventListener('change', listener, { signal });
  }

  add(pictures: readonly Picture[] = []): void {
    const added = pictures.filter(({ id }) => !this.all.some((picture) => picture.id === id));
    if (added.length > 0) this.#become([...this.all, ...added]);
  }

  /** Listeners also hear of pictures that the form lacks, as those may be stored with another draft. */
  remove(pictures: readonly Picture[] = []): void {
    const kept = this.all.filter(({ id }) => !pictures.some((picture) => picture.id === id));
    if (pictures.length > 0) this.#become(kept);
  }

  #become(all: Picture[]): void {
    this.all = all;
    this.hasChanged = true;
    this.#target.dispatchEvent(new Event('change'));
  }
}

/** Like the text, a form's pictures outlast a restart of its element. */
const byForm = new WeakMap<HTMLFormElement, FormPictures>();

export function picturesOf(form: HTMLFormElement): FormPictures {
  const pictures = byForm.get(form) ?? new FormPictures();
  byForm.set(form, pictures);
  return pictures;
}
