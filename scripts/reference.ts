// Writes docs/reference.md from the manifest and the English messages. With --check, fails if it is out of date.
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { en } from '../src/locales/en.js';

interface Part {
  name: string;
  description?: string;
  fieldName?: string;
  kind?: string;
  privacy?: string;
  static?: boolean;
  parameters?: Part[];
}

interface Declaration extends Part {
  tagName?: string;
  attributes: Part[];
  members: Part[];
  events?: Part[];
  slots?: Part[];
  cssProperties?: Part[];
}

type Row = [name: string, text?: string];

const FILE = 'docs/reference.md';
const manifest = JSON.parse(readFileSync('dist/custom-elements.json', 'utf8')) as {
  modules: { declarations: Declaration[] }[];
};
const declarations = manifest.modules.flatMap((module) => module.declarations);
const cell = (text = ''): string => text.replace(/\s+/g, ' ').replaceAll('|', '\\|');
const table = (heading: string, rows: Row[], meaning = 'meaning'): string =>
  rows.length
    ? `| ${heading} | ${meaning} |\n|---|---|\n${rows.map(([name, text]) => `| \`${cell(name)}\` | ${cell(text)} |`).join('\n')}\n`
    : '';
const described = (entries: Part[] = []): Row[] =>
  entries.filter(({ description }) => description).map(({ name, description }) => [name, description]);

function element({
  tagName,
  description,
  attributes,
  members,
  events,
  slots,
  cssProperties,
}: Declaration): string {
  const named = new Set(attributes.map(({ fieldName }) => fieldName));
  const own = members.filter(
    ({ privacy, static: isStatic, name }) =>
      !/private|protected/.test(privacy ?? '') && !isStatic && !named.has(name),
  );
  const signature = (member: Part): Part =>
    member.kind === 'method'
      ? { ...member, name: `${member.name}(${(member.parameters ?? []).map(({ name }) => name).join(', ')})` }
      : member;
  const tables = {
    attribute: attributes,
    'property or method': own.map(signature),
    event: events,
    slot: slots,
    'CSS property': cssProperties,
  };
  return [
    `## \`<${tagName}>\`\n\n${description}\n`,
    ...Object.entries(tables).map(([heading, entries]) => table(heading, described(entries))),
  ].join('\n');
}

const texts = Object.entries(en).map(([key, text]): Row => [
  `text-${key.replace(/[A-Z]/g, '-$&').toLowerCase()}`,
  `\`${typeof text === 'string' ? text : text.other}\``,
]);
const page = `# Reference

Generated from the source's JSDoc by \`npm run docs\`. With \`auto.js\`, write an attribute on the script tag with
\`data-\` in front. Events bubble. Each attribute has a property of the same name in camel case, and setting
either does the same. A change takes effect at once; a list that is rendered from data is then loaded again.

${declarations
  .filter(({ tagName }) => tagName)
  .sort((a, b) => b.attributes.length - a.attributes.length)
  .map(element)
  .join('\n')}
## Texts

Any of a discussion's three elements can replace a text. Texts that count take \`{n}\`, and a suffix for each
plural form: \`text-count-one\`, \`text-count-few\`.

${table('attribute', texts, 'English')}`;

const formatted = await format(page, { ...(await resolveConfig(FILE)), filepath: FILE });
if (!process.argv.includes('--check')) writeFileSync(FILE, formatted);
else if (readFileSync(FILE, 'utf8') !== formatted)
  throw new Error(`${FILE} is out of date. Run "npm run docs".`);
