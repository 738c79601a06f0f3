import { codeOf, messageOf } from '../report.js';

const SENTENCES = new Map<unknown, string>([
  ['ENOENT', 'There is no such file or folder.'],
  ['ENOTDIR', 'There is no such file or folder.'],
  ['EISDIR', 'It is a folder.'],
  ['EACCES', 'You have no permission to read it.'],
]);

/** A sentence in place of the system's error code. */
export function whyUnreadable(error: unknown): string {
  return SENTENCES.get(codeOf(error)) ?? messageOf(error);
}
