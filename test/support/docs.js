import { readFileSync } from 'node:fs';

/** The code blocks of one language in a page of the manual. */
export function examples(file, language) {
  return [...readFileSync(file, 'utf8').matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g'))].map(
    ([, code]) => code,
  );
}

export function example(file, language, holding) {
  const found = examples(file, language).find((code) => code.includes(holding));
  if (!found) throw new Error(`${file} has no example with ${holding}.`);
  return found;
}
