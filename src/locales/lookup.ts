import { en } from './en.js';
import type { MessageKey, Translation, Values, Translate } from './messages.js';
import { siteText } from './site-texts.js';

/** Fallback keys: a site's override of the message on the right also applies to the more specific one on the left. */
const BROADER: Partial<Record<MessageKey, MessageKey>> = {
  notShown: 'received',
  uncertain: 'kept',
  noAnswer: 'network',
};

/** Translates into `language`. The site's `text-*` attributes on `host` and related elements take precedence. */
export function translatorFor(host: Element, language: string, translation?: Translation): Translate {
  // Created lazily: the first use of `Intl` is slow, and most messages have no number.
  let plurals: Intl.PluralRules | undefined;

  const textOf = (key: MessageKey, count: number): string => {
    const message = translation?.[key] ?? en[key];
    if (typeof message === 'string')
      return siteText(host, key) ?? siteText(host, BROADER[key] ?? key) ?? message;
    const form = (plurals ??= new Intl.PluralRules(language)).select(count);
    const forms: Partial<Record<Intl.LDMLPluralRule, string>> = message;
    return (
      siteText(host, `${key}-${form}`) ??
      siteText(host, key) ??
      forms[translation?.[key] ? form : count === 1 ? 'one' : 'other'] ??
      message.other
    );
  };

  const valueOf = (name: string, values: Values): string | undefined =>
    name === 'n' ? values.n?.toLocaleString(language) : values[name]?.toString();

  return (key, values = {}) =>
    textOf(key, Number(values.n)).replace(/{(\w+)}/g, (slot, name: string) => valueOf(name, values) ?? slot);
}
