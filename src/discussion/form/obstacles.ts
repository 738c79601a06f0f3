// A form is taken over only where its outcome can be shown, and the next attempt can succeed too.
import type { ListSettings } from '../../backends/settings.js';
import { anyServer as dialect } from '../../dialects/any-server.js';
import { captchaFields } from '../../markup/form/captcha.js';
import { commentBox } from '../../markup/form/fields.js';
import { areaOf } from '../../markup/reading/discussions.js';
import type { Items } from '../../markup/reading/items.js';
import { hasRun, letters, textsOf } from '../../markup/reading/likeness.js';
import type { FormBinding } from './form-binding.js';

/** Signs of a comment that do not depend on how its item is marked. */
const SIGN_OF_COMMENT = `${dialect.text},${dialect.replyLink},li.comment,article.comment,[class*=comment] > :is(ol,ul) > li`;

function hasUnreadableComments(form: HTMLFormElement): boolean {
  const area = areaOf(form.closest(dialect.formBox) ?? form, dialect);
  return [...area.querySelectorAll(SIGN_OF_COMMENT)].some(
    (sign) => !sign.closest(`form,nav,${dialect.reaction},${dialect.formBox}`),
  );
}

/** Detects a captcha that a script solves and whose vendor is unknown. */
function hasUnknownCaptcha(form: HTMLFormElement): boolean {
  const tokens = form.querySelectorAll<HTMLInputElement>(
    '[type=hidden]:is([name*=captcha i],[name*=altcha i])',
  );
  const hasToken = [...tokens].some(({ value }) => value);
  return hasToken && !form.querySelector(dialect.knownCaptcha) && captchaFields(form, dialect).length === 0;
}

/** An edit form has a `_method` override, or is prefilled with an existing comment's text. */
function editsComment({ form, postId }: FormBinding, items: Items): boolean {
  const method = form.querySelector<HTMLInputElement>('[name=_method]')?.value ?? '';
  if (/put|patch|delete/i.test(method)) return true;
  const stored = letters(commentBox(form, dialect)?.defaultValue ?? '');
  if (postId || !stored) return false;
  return (
    items.size === 0 ||
    [...items.values()].some(({ nodes }) =>
      hasRun(
        nodes.flatMap((node) => textsOf(node, (part) => part === form)),
        stored,
      ),
    )
  );
}

export function whyLeftToBrowser(
  binding: FormBinding,
  list: { items(): Items; settings: ListSettings },
): 'list' | 'edit' | 'captcha' | undefined {
  const { form, settings } = binding;
  // With an explicit `action` or a backend, the form posts to an API, so there is no native submit to fall back to.
  if (settings.action || list.settings.backend) return undefined;
  if (list.items().size === 0 && hasUnreadableComments(form)) return 'list';
  if (editsComment(binding, list.items())) return 'edit';
  return hasUnknownCaptcha(form) ? 'captcha' : undefined;
}
