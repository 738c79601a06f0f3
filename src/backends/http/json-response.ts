import { plainText } from '../../markup/reading/plain-text.js';
import { parse } from '../../markup/sanitize.js';
import { isObject } from '../../support/json-values.js';

/** JSON may start only after a line break or a tag, so that a piece of broken JSON is not mistaken for the whole. */
const JSON_START = /(?<=^|[>\n])[[{]/g;
const JSON_END = /[\]}](?=\d*$|\s*<(br|!--)|\n+(PHP|Notice|Warning|Deprecated))/g;

/** The object or array in a response, whatever its content type and whatever PHP printed around it. */
export function findJson(response: string): unknown {
  const text = response.trim();
  if (/^<(!doctype|html)/i.test(text)) return undefined;
  const startsAsJson = /^({|\[\s*[{\]])/.test(text);
  const starts = startsAsJson ? [{ index: 0 }] : [...text.matchAll(JSON_START)].slice(0, 20);
  const ends = [...text.matchAll(JSON_END)].slice(-5).reverse();
  for (const start of starts) {
    for (const end of ends) {
      try {
        return JSON.parse(text.slice(start.index, end.index + 1));
      } catch {
        // Try the next start and end.
      }
    }
  }
  return undefined;
}

/** The message of an error, in any of the usual JSON shapes. */
export function errorMessageIn(value: unknown, depth = 0): string {
  if (typeof value === 'string') return plainText(parse(value).body);
  if (depth > 3) return '';
  if (Array.isArray(value))
    return value
      .map((part) => errorMessageIn(part, depth + 1))
      .join(' ')
      .trim();
  return isObject(value)
    ? errorMessageIn(value.message || value.error || value.errors || value.data, depth + 1)
    : '';
}
