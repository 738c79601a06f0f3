import { previewWords } from '../locales/english/preview.js';
import { addEnglish } from '../locales/words.js';
import { actionButton, actionsOf, describeTrouble } from './controls.js';
import type { Extras } from './extras.js';

const OTHERS_BUTTON = ':is(button,input,a):is([name*=preview i],[id*=preview i],[class*=preview i])';

export async function start(extras: Extras): Promise<void> {
  const { discussion, words, signal } = extras;
  const form = extras.formAccess?.form;
  const submit = [...(form?.querySelectorAll('[type=submit],button:not([type])') ?? [])].at(-1);
  if (!form || !submit || form.querySelector(OTHERS_BUTTON)) return;
  const actions = await actionsOf(discussion);
  if (!actions.preview || signal.aborted) return;
  addEnglish(previewWords);

  const show = async (): Promise<void> => {
    const [{ Writing }] = await Promise.all([
      import('../discussion/acting.js'),
      extras.formAccess?.prepare(),
    ]);
    const box = new Writing(form);
    const { text } = box;
    if (!text.trim()) return box.focus();
    const feedback = discussion.composerOf(form)?.feedback;
    feedback?.clear();
    try {
      const html = (await actions.preview?.(text)) ?? '';
      // The comment may have been posted meanwhile.
      if (box.text && !form.ariaBusy) feedback?.previewed(box.preview(html));
    } catch (error) {
      feedback?.showError(describeTrouble(error, words), box.field, false);
    }
  };

  const button = actionButton(extras, 'preview', words('preview'), async () => {
    if (button.ariaDisabled) return;
    button.ariaDisabled = 'true';
    await show().catch(console.warn);
    button.ariaDisabled = null;
  });
  button.classList.add('comment-preview-button');
  submit.before(button);
}
