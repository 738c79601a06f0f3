// A form is taken over only where its outcome can be shown, and the next attempt can succeed too.
import type { ListSettings } from '../../backends/settings.js';
import { anyServer as dialect } from '../../dialects/any-server.js';
import { questionFields } from '../../markup/form/challenge.js';
import { areaOf } from '../../markup/reading/discussions.js';
import type { Items } from '../../markup/reading/items.js';
import type { FormBinding } from './form-binding.js';

/** Signs of a comment that do not depend on how its item is marked. */
const SIGN_OF_COMMENT = `${dialect.text},${dialect.replyLink},li.comment,article.comment,[class*=comment] > :is(ol,ul) > li`;

function hasUnreadableComments(form: HTMLFormElement): boolean {
  const area = areaOf(form.closest(dialect.formBox) ?? form, dialect);
  return [...area.querySelectorAll(SIGN_OF_COMMENT)].some(
    (sign) => !sign.closest(`form,nav,${dialect.reaction},${dialect.formBox}`),
  );
}

/** One that a script solves, and whose vendor is not known. */
function hasUnknownCaptcha(form: HTMLFormElement): boolean {
  const tokens = form.querySelectorAll<HTMLInputElement>(
    '[type=hidden]:is([name*=captcha i],[name*=altcha i])',
  );
  const hasToken = [...tokens].some(({ value }) => value);
  return hasToken && !form.querySelector(dialect.knownCaptcha) && questionFields(form, dialect).length === 0;
}

export function whyLeftToBrowser(
  { form, settings }: FormBinding,
  list: { items(): Items; settings: ListSettings },
): 'list' | 'captcha' | undefined {
  // A form that the site has pointed at an API has no page to leave the post to.
  if (settings.action || list.settings.backend) return undefined;
  if (list.items().size === 0 && hasUnreadableComments(form)) return 'list';
  return hasUnknownCaptcha(form) ? 'captcha' : undefined;
}
