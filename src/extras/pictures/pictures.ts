// The row under the text box, and the three ways to add a picture. All else loads when the reader turns to the form.
import { describe } from '../../backends/failure.js';
import { picturesOf } from '../../discussion/form/form-pictures.js';
import { commentBox } from '../../markup/form/fields.js';
import { hasFocus } from '../../render/dom.js';
import { once } from '../../support/once.js';
import type { Extras } from '../shared/context.js';
import { actionsOf } from '../shared/controls.js';
import css from './row.css?inline';
import { Row } from './row.js';

export const styles = css;

/** Word processors and spreadsheets put a picture of the copied text beside it. A copied picture has at most its URL or file name. */
function isText(clipboard: DataTransfer): boolean {
  const text = clipboard.getData('text/plain').trim();
  return clipboard.types.includes('text/html') && !!text && !/^\w+:\S+$/.test(text);
}

function onFiles(form: HTMLFormElement, row: Row, take: (files: File[]) => void, signal: AbortSignal): void {
  const onChoice = (): void => {
    take([...(row.input.files ?? [])]);
    // Otherwise choosing the same file again would fire no event.
    row.input.value = '';
  };
  const onPaste = (event: ClipboardEvent): void => {
    const clipboard = event.clipboardData;
    if (event.defaultPrevented || !clipboard?.files.length || isText(clipboard)) return;
    event.preventDefault();
    take([...clipboard.files]);
  };
  const onDrag = (event: DragEvent): void => {
    const { type, target, dataTransfer } = event;
    const isForOtherField =
      target !== row.input && target instanceof Element && target.matches('[type=file]');
    const isOurs = !event.defaultPrevented && !isForOtherField && !!dataTransfer?.types.includes('Files');
    row.element.toggleAttribute('data-dropping', isOurs && type === 'dragover');
    if (!isOurs || type === 'dragleave') return;
    event.preventDefault();
    if (type === 'drop') take([...(dataTransfer?.files ?? [])]);
  };
  row.input.addEventListener('change', onChoice);
  form.addEventListener('paste', onPaste, { signal });
  for (const type of ['dragover', 'dragleave', 'drop'] as const)
    form.addEventListener(type, onDrag, { signal });
}

export async function start(extras: Extras): Promise<void> {
  const { formAccess, translate, signal } = extras;
  const box = formAccess && commentBox(formAccess.form, extras.discussion.dialect);
  if (!box) return;
  const actions = await actionsOf(extras);
  if (!(actions.takesPictureFiles || actions.uploadPicture) || signal.aborted) return;

  const { form } = formAccess;
  const pictures = picturesOf(form);
  const row = new Row(extras, box);
  const open = once(async () => {
    const [{ Tray }] = await Promise.all([import('./pictures-tray.js'), formAccess.prepare()]);
    return signal.aborted ? undefined : new Tray({ extras, form, box, row, actions });
  });
  const prefetch = (): void => void open().catch(console.warn);

  let preparing: Promise<string[]> | undefined;
  // Files are decoded one at a time, as each may take hundreds of megabytes.
  const addAfter = async (earlier: Promise<string[]> | undefined, files: File[]): Promise<string[]> => {
    const before = (await earlier) ?? [];
    const problems = await open().then(
      (tray) => tray?.add(files) ?? [],
      (error: unknown) => [describe(error, translate)],
    );
    return [...before, ...problems];
  };
  const take = (files: File[]): void => {
    row.showProblems([]);
    const added = addAfter(preparing, files);
    preparing = added;
    void added.then((problems) => {
      if (preparing !== added) return;
      preparing = undefined;
      row.showProblems(problems);
    });
  };
  pictures.sender = {
    get preparing() {
      return preparing;
    },
    addTo: async (submission, sent) => (await open())?.addTo(submission, sent) ?? submission,
  };
  extras.onStop(() => (pictures.sender = undefined));

  onFiles(form, row, take, signal);
  form.addEventListener('focusin', prefetch, { signal });
  pictures.onChange(prefetch, signal);
  if (pictures.hasChanged || hasFocus(form)) prefetch();
}
