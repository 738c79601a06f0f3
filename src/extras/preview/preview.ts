import type { Extras } from '../shared/context.js';
import { actionButton, actionsOf, describeProblem } from '../shared/controls.js';
import { textToolsOf } from '../shared/text-tools.js';
import { PreviewTabs } from './tabs.js';
import css from './tabs.css?inline';

export const styles = css;

const OTHERS_BUTTON = ':is(button,input,a):is([name*=preview i],[id*=preview i],[class*=preview i])';

function addButton(extras: Extras, submit: Element, format: (text: string) => Promise<string>): void {
  const show = async (): Promise<void> => {
    const composer = await extras.formAccess?.prepare();
    await composer?.preview(format);
  };

  const button = actionButton(extras, 'preview', extras.translate('preview'), async () => {
    if (button.ariaDisabled) return;
    button.ariaDisabled = 'true';
    await show().catch(console.warn);
    button.ariaDisabled = null;
  });
  button.classList.add('comment-preview-button');
  // After the submit button, it causes no layout shift.
  submit.after(button);
}

export async function start(extras: Extras): Promise<void> {
  const { discussion, translate, signal } = extras;
  const form = extras.formAccess?.form;
  const submit = [...(form?.querySelectorAll('[type=submit],button:not([type])') ?? [])].at(-1);
  if (!form || !submit || form.querySelector(OTHERS_BUTTON)) return;
  const actions = await actionsOf(extras);
  const row = await textToolsOf(discussion).rows.get(extras);
  if (!actions.preview || signal.aborted) return;

  /** The text as the server would publish it, after the sanitizer that this list's comments pass. */
  const render = async (text: string): Promise<HTMLElement> => {
    try {
      const [html, { contentOf }] = await Promise.all([
        actions.preview?.(text),
        discussion.list.hasSource ? import('./preview-data.js') : import('./preview-printed.js'),
      ]);
      return contentOf(html ?? '');
    } catch (error) {
      throw new Error(describeProblem(error, translate), { cause: error });
    }
  };

  const useButton = (): void => {
    // eslint-disable-next-line no-restricted-syntax -- Only read. The form sanitizes this HTML again to show it.
    if (!signal.aborted) addButton(extras, submit, async (text) => (await render(text)).outerHTML);
  };
  if (!row || row.signal.aborted) return useButton();
  new PreviewTabs(extras, form, row, render);
  row.signal.addEventListener('abort', useButton);
}
