// Post-processes the custom elements manifest. The analyzer cannot see that attribute names are the property
// names in kebab case, and it refers to source files, which the package does not ship.
import { readFileSync, writeFileSync } from 'node:fs';
import { kebabCase } from '../src/locales/site-texts.js';

const FILE = 'dist/custom-elements.json';
const ENTRY = 'dist/module/index.js';

interface Declaration {
  name: string;
  tagName?: string;
  attributes?: { name: string }[];
  members?: { attribute?: string }[];
}

interface Manifest {
  modules: { declarations: Declaration[] }[];
}

const manifest = JSON.parse(readFileSync(FILE, 'utf8')) as Manifest;
const declarations = manifest.modules
  .flatMap((module) => module.declarations)
  .filter(({ name, tagName }) => tagName ?? /^Comment\w+Event$/.test(name));
for (const { attributes = [], members = [] } of declarations) {
  for (const attribute of attributes) attribute.name = kebabCase(attribute.name);
  for (const member of members) member.attribute &&= kebabCase(member.attribute);
}
const exports = declarations.flatMap(({ name, tagName }) => {
  const declaration = { name, module: ENTRY };
  return [
    { kind: 'js', name, declaration },
    ...(tagName ? [{ kind: 'custom-element-definition', name: tagName, declaration }] : []),
  ];
});
const modules = [{ kind: 'javascript-module', path: ENTRY, declarations, exports }];
const withoutSources = (key: string, value: unknown): unknown =>
  key === 'module' && String(value).includes('src/') ? undefined : value;
writeFileSync(FILE, JSON.stringify({ ...manifest, modules }, withoutSources, 2));
