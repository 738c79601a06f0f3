// One of Staticman's files: YAML, JSON, or Markdown with front matter.
import { parseDocument, type Document } from 'yaml';
import { objectAt, type Json } from '../../support/json-values.js';
import { wholeTextOf } from './export-text.js';

export const STATICMAN_FILE = /\.(ya?ml|json|md|markdown)$/i;
const FRONT_MATTER = /^(---\r?\n[^]*?\n)---[^\S\n]*(?:\n([^]*))?$/;
const UNINDENTED = /^(?![\w-]+:(?: |$)|[\s#-]|$)/gm;

function documentOf(text: string): Document {
  // Every value stays text, so that a name such as `1e3` or `No` is kept as typed.
  const options = { schema: 'failsafe', uniqueKeys: false };
  const document = parseDocument(text, options);
  // Jekyll lets a quoted text go on without indentation, which the specification forbids.
  const isQuoteOpen = document.errors.some(({ code }) => code === 'MISSING_CHAR');
  return isQuoteOpen ? parseDocument(text.replace(UNINDENTED, ' '), options) : document;
}

function fromYaml(text: string): Json {
  const document = documentOf(text);
  const [error] = document.errors;
  // The parser's own message would quote the file, which may hold an email address.
  if (error) throw new Error(`Line ${error.linePos?.[0].line ?? 1} is not valid YAML.`);
  return objectAt(document.toJS());
}

function fromJson(text: string): Json {
  try {
    return objectAt(JSON.parse(text));
  } catch {
    throw new Error('It is not valid JSON.');
  }
}

/** The names are in lower case, as themes spell them in many ways. The text after front matter is `content`. */
export async function fieldsOf(path: string): Promise<Json> {
  const text = await wholeTextOf(path);
  const [, head, content] = FRONT_MATTER.exec(text) ?? [];
  let fields: Json = {};
  if (head) fields = { ...fromYaml(head), ...(content?.trim() && { content }) };
  else if (/\.json$/i.test(path)) fields = fromJson(text);
  else if (/\.ya?ml$/i.test(path)) fields = fromYaml(text);
  return Object.fromEntries(Object.entries(fields).map(([name, value]) => [name.toLowerCase(), value]));
}
