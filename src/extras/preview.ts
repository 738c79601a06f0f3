import type { Extras } from './shared/context.js';
import { actionButton, actionsOf, describeProblem } from './shared/controls.js';

const OTHERS_BUTTON = ':is(button,input,a):is([name*=preview i],[id*=preview i],[class*=preview i])';

export async function start(extras: Extras): Promise<void> {
  const { translate, signal } = extras;
  const form = extras.formAccess?.form;
  const submit = [...(form?.querySelectorAll('[type=submit],button:not([type])') ?? [])].at(-1);
  if (!form || !submit || form.querySelector(OTHERS_BUTTON)) return;
  const actions = await actionsOf(extras);
  if (!actions.preview || signal.aborted) return;

  const format = async (text: string): Promise<string> => {
    try {
      return (await actions.preview?.(text)) ?? '';
    } catch (error) {
      throw new Error(describeProblem(error, translate), { cause: error });
    }
  };

  const show = async (): Promise<void> => {
    const composer = await extras.formAccess?.prepare();
    await composer?.preview(format);
  };

  const button = actionButton(extras, 'preview', translate('preview'), async () => {
    if (button.ariaDisabled) return;
    button.ariaDisabled = 'true';
    await show().catch(console.warn);
    button.ariaDisabled = null;
  });
  button.classList.add('comment-preview-button');
  // After the submit button, it causes no layout shift.
  submit.after(button);
}
