// What an import tells its user at the end.
import { MAX_COMMENTS, MAX_MEGABYTES } from '../../backends/limits.js';
import { counted } from '../report.js';
import type { Collection } from './collection.js';
import type { WrittenFile } from './comment-files.js';

const NAMED_FILES = 5;

/** Readers' browsers have sent these URLs, and a control character could steer the terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, encodeURIComponent);
}

function unmatchedLines(unmatched: Map<string, number>, hasSite: boolean): string[] {
  if (unmatched.size === 0) return [];
  const threads = [...unmatched].sort(([, a], [, b]) => b - a);
  const total = threads.reduce((sum, [, count]) => sum + count, 0);
  const subject = `${counted(threads.length, 'thread')} with ${counted(total, 'comment')}`;
  return [
    `${subject} ${threads.length === 1 ? 'matches' : 'match'} no page:`,
    ...threads.map(([name, count]) => `  ${printable(name)} (${counted(count, 'comment')})`),
    `Their files are written, but no page will load them. Name their pages with --map${hasSite ? ', or check --base' : ', or give --site'}.`,
  ];
}

export function summaryOf(collection: Collection, pages: number, out: string, hasSite: boolean): string {
  const { format, read, written, leftOut, unmatched, otherFiles } = collection;
  const reasons = [...leftOut].map(([reason, count]) => `${count.toLocaleString('en')} ${reason}`).join(', ');
  const names = otherFiles.slice(0, NAMED_FILES).join(', ') + (otherFiles.length > NAMED_FILES ? ', …' : '.');
  return [
    `Wrote ${counted(written, 'comment')} from ${format} for ${counted(pages, 'page')} to ${out}.`,
    `Left out ${counted(read - written, 'comment')}${reasons && `: ${printable(reasons)}`}.`,
    ...(otherFiles.length > 0
      ? [`Skipped ${counted(otherFiles.length, 'file')} without a comment: ${names}`]
      : []),
    ...unmatchedLines(unmatched, hasSite),
  ].join('\n');
}

/** Why no list can show this file, if that is so. */
export function problemOf({ path, comments, bytes }: WrittenFile): string | undefined {
  if (comments <= MAX_COMMENTS && bytes <= MAX_MEGABYTES * 1e6) return undefined;
  return (
    `${path} has ${counted(comments, 'comment')} in ${Math.ceil(bytes / 1e6)} MB, and a list reads at most ` +
    `${MAX_COMMENTS.toLocaleString('en')} in ${MAX_MEGABYTES} MB. It is written, but has to be split before a page can show it.`
  );
}
