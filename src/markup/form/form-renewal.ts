// Renews a form's tokens and captchas from the server's newer copy.
import { withParameters } from '../../support/query-parameters.js';
import type { Dialect } from '../dialect.js';
import { captchaState, captchaFields } from './captcha.js';
import { Renewal } from './field-renewal.js';
import { removeOutdated, renamedTokens } from './outdated-fields.js';

/** Shorter values are flags and times, not tokens. */
const SHORTEST_TOKEN = 16;

export interface Renewed {
  /** Nothing visible has changed. */
  looksUnchanged: boolean;
  scriptedTokens: string[];
}

/** Clears the input of a captcha that has changed: the nearest one in or after it. */
function clearSolution(form: Element, captcha: Element, dialect: Dialect): void {
  const fields = captchaFields(form, dialect);
  for (let block: Element | null = captcha; block && block !== form; block = block.parentElement) {
    const near = [block, block.nextElementSibling];
    const field = fields.find((candidate) => near.some((element) => element?.contains(candidate)));
    if (!field) continue;
    field.value = '';
    return;
  }
}

/** A generated captcha image keeps its URL, so this forces the new request that a reload would make. */
function reloadImages(form: Element): HTMLImageElement[] {
  const drawn = [...form.querySelectorAll('img')].filter(({ src }) => {
    const { origin, pathname } = new URL(src, document.baseURI);
    return origin === location.origin && !/\.(png|jpe?g|gif|svg|webp|avif)$/i.test(pathname);
  });
  for (const picture of drawn) {
    picture.src = withParameters(picture.src.replace(/[?&]fresh=\d+$/, ''), `fresh=${Date.now()}`);
  }
  return drawn;
}

/** `printed` has the names of the fields in the server's copies so far. */
export function renewForm(
  form: HTMLFormElement,
  copy: HTMLFormElement,
  afterAttempt: boolean,
  dialect: Dialect,
  printed: Set<string>,
): Renewed {
  const renewal = new Renewal(copy, form, dialect);
  const mayHaveCaptcha = captchaState(form, dialect) !== 'none';
  for (const { name } of renamedTokens(form, copy, dialect)) printed.add(name);
  renewal.apply();
  removeOutdated(form, copy, printed, dialect);
  const redrawn = afterAttempt && mayHaveCaptcha ? reloadImages(form) : [];
  const changed = [...renewal.changed, ...redrawn];
  for (const captcha of changed) clearSolution(form, captcha, dialect);
  return {
    looksUnchanged: changed.length === 0 && !form.querySelector('img'),
    scriptedTokens: renewal.scriptedValues.filter((value) => value.length >= SHORTEST_TOKEN),
  };
}
