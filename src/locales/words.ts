import { en } from './en.js';

type Plural = Partial<Record<Intl.LDMLPluralRule, string>> & { other: string };
export type Messages = { [Key in keyof typeof en]: (typeof en)[Key] extends string ? string : Plural };
export type MessageKey = keyof Messages;
export type Values = Record<string, string | number>;

/** Gives one message in the reader's language. The value `n` chooses the plural form. */
export type Words = (key: MessageKey, values?: Values) => string;

export async function wordsFor(host: Element): Promise<Words> {
  const messages: Messages = en;
  return (key, values = {}) => {
    const message = messages[key];
    const form = new Intl.PluralRules('en').select(Number(values.n));
    const text =
      host.getAttribute(`text-${key}`) ??
      (typeof message === 'string' ? message : (message[form] ?? message.other));
    return text.replace(/{(\w+)}/g, (slot, name: string) => values[name]?.toLocaleString() ?? slot);
  };
}
