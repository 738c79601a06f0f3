// The widget never loads this file: each chunk brings the English that it needs.
import { actingWords } from './english/acting.js';
import { dataWords } from './english/data.js';
import { readingWords } from './english/reading.js';

/** Every message. `{name}` is filled in, and `{n}` also chooses the plural form. */
export const en = { ...actingWords, ...dataWords, ...readingWords };
