import type { en } from './en.js';

type English = typeof en;
type Plural = Partial<Record<Intl.LDMLPluralRule, string>> & { other: string };

export type Messages = { [Key in keyof English]: English[Key] extends string ? string : Plural };
/** Missing messages fall back to English. */
export type Translation = Partial<Messages>;
export type MessageKey = keyof Messages;
export type Values = Record<string, string | number>;

/** Returns a message in the page's language. The value `n` selects the plural form. */
export type Translate = (key: MessageKey, values?: Values) => string;
