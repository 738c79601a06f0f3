// The widget never loads this file: each chunk brings the English that it needs.
import { actingWords } from './english/acting.js';
import { dataWords } from './english/data.js';
import { editWords } from './english/editing.js';
import { likeWords } from './english/likes.js';
import { moderationWords } from './english/moderation.js';
import { readingWords } from './english/reading.js';
import { instantWords } from './english/instant.js';
import { notifyWords } from './english/notify.js';
import { previewWords } from './english/preview.js';

/** Every message. `{name}` is filled in, and `{n}` also chooses the plural form. */
export const en = {
  ...actingWords,
  ...dataWords,
  ...readingWords,
  ...previewWords,
  ...notifyWords,
  ...instantWords,
  ...editWords,
  ...likeWords,
  ...moderationWords,
};
