// Reads the file of `--map`: a JSON object, CSV as for Disqus's URL mapper, or lines as in Netlify's `_redirects`.
import { messageOf } from '../../report.js';
import { wholeTextOf } from '../export-text.js';
import { whyUnreadable } from '../file-errors.js';
import type { Rule } from './url-map.js';

const TARGET = /^(https?:\/)?\//;
const CELL = /\s*"((?:[^"]|"")*)"|[^,;\t]+/g;
/** Titles that put the new URL first are no titles, so that such a file is refused. */
const TITLES = /^(?!"?(new|to|target|destination))[^/]*[,;\t ][^/]*$/i;
const EXPECTED = 'an old URL and a new one that starts with / or https://';

function fromJson(text: string): Rule[] {
  let map: object;
  try {
    map = JSON.parse(text) as object;
  } catch (cause) {
    throw new Error(`It is not valid JSON: ${messageOf(cause)}.`, { cause });
  }
  return Object.entries(map).map(([from, to]: [string, unknown]) => {
    if (typeof to !== 'string' || !TARGET.test(to))
      throw new Error(`The entry “${from}” is not ${EXPECTED}.`);
    return [from, to];
  });
}

/** No rule for a line that moves no page, and undefined for one that is not understood. */
function rulesIn(line: string): Rule[] | undefined {
  const [from = '', ...words] = line.split(/\s+/);
  const place = words.findIndex((word) => TARGET.test(word));
  const [query, [to, ...rest]] = [words.slice(0, place), place < 0 ? [] : words.slice(place)];
  if (to && !/[,;"]$/.test(from) && query.every((word) => word.includes('='))) {
    // A rewrite or an error page leaves the URL as it is, and a condition holds for some readers only.
    const isRedirect = !rest.some((word) => /^[245]\d\d!?$|^\w+=/.test(word));
    return isRedirect ? [[query.length > 0 ? `${from}?${query.join('&')}` : from, to]] : [];
  }
  const [old = '', moved, ...others] = [...line.matchAll(CELL)]
    .map(([cell, quoted]) => (quoted?.replaceAll('""', '"') ?? cell).trim())
    .filter(Boolean);
  // Disqus lists every URL, and the owner fills in the second column of some.
  if (moved === undefined) return /^https?:\/\/\S+$/.test(old) ? [] : undefined;
  return TARGET.test(moved) && others.length === 0 ? [[old, moved]] : undefined;
}

function fromLines(text: string): Rule[] {
  const rules: Rule[] = [];
  let isFirst = true;
  for (const [place, typed] of text.split(/\r\n?|\n/).entries()) {
    const line = typed.replace(/(^|\s)#.*/, '').trim();
    if (/^[,;\s]*$/.test(line)) continue;
    const found = rulesIn(line) ?? (isFirst && TITLES.test(line) ? [] : undefined);
    if (!found) throw new Error(`Line ${place + 1} is not ${EXPECTED}: ${line}`);
    rules.push(...found);
    isFirst = false;
  }
  return rules;
}

export async function readRules(path: string): Promise<Rule[]> {
  try {
    const text = await wholeTextOf(path);
    const rules = /^\s*[{[]/.test(text) ? fromJson(text) : fromLines(text);
    if (rules.length === 0) throw new Error(`It has no entry with ${EXPECTED}.`);
    return rules;
  } catch (cause) {
    throw new Error(`The map ${path} cannot be read, and nothing was written. ${whyUnreadable(cause)}`, {
      cause,
    });
  }
}
