import { en } from './en.js';
import { isEnglish } from './language.js';
import type { MessageKey, Messages, Values, Words } from './messages.js';
import { siteText } from './site-texts.js';
import { loadTranslation } from './translations.js';

/** A site's own text for the message on the right stands for the narrower one on the left too. */
const BROADER: Partial<Record<MessageKey, MessageKey>> = {
  notShown: 'received',
  uncertain: 'kept',
  noAnswer: 'network',
};

/** The messages in `language`, with the site's own texts on `host` and its companions going first. */
export function wordsFor(host: Element, language: string, translation?: Messages): Words {
  // The first use of `Intl` takes long, and most messages have no number.
  let plurals: Intl.PluralRules | undefined;
  let sitePlurals: Intl.PluralRules | undefined;

  const textOf = (key: MessageKey, count: number): string => {
    const message = translation?.[key] ?? en[key];
    if (typeof message === 'string')
      return siteText(host, key) ?? siteText(host, BROADER[key] ?? key) ?? message;
    plurals ??= new Intl.PluralRules(translation ? language : 'en');
    sitePlurals ??= new Intl.PluralRules(language);
    const forms: Partial<Record<Intl.LDMLPluralRule, string>> = message;
    return (
      siteText(host, `${key}-${sitePlurals.select(count)}`) ??
      siteText(host, key) ??
      forms[plurals.select(count)] ??
      message.other
    );
  };

  const valueOf = (name: string, values: Values): string | undefined =>
    name === 'n' ? values.n?.toLocaleString(language) : values[name]?.toString();

  return (key, values = {}) =>
    textOf(key, Number(values.n)).replace(/{(\w+)}/g, (slot, name: string) => valueOf(name, values) ?? slot);
}

/** The same, once the translation is there. One that does not load leaves English, and never blocks a post. */
export async function loadWords(host: Element, language: string): Promise<Words> {
  const translation = isEnglish(language)
    ? undefined
    : await loadTranslation(language).catch(() => undefined);
  return wordsFor(host, language, translation);
}
