import type { en } from './en.js';

type English = typeof en;
type Plural = Partial<Record<Intl.LDMLPluralRule, string>> & { other: string };

export type Messages = { [Key in keyof English]: English[Key] extends string ? string : Plural };
/** A message that a translation lacks comes in English. */
export type Translation = Partial<Messages>;
export type MessageKey = keyof Messages;
export type Values = Record<string, string | number>;

/** Gives one message in the reader's language. The value `n` chooses the plural form. */
export type Translate = (key: MessageKey, values?: Values) => string;
