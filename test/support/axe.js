import { readFileSync } from 'node:fs';

const source = readFileSync('node_modules/axe-core/axe.min.js', 'utf8');

/** What axe finds on the reader's page, as `rule: element` lines. */
export async function violations(reader) {
  if (!(await reader.run(() => 'axe' in window))) await reader.page.evaluate(source);
  return reader.run(async () => {
    const { violations: found } = await window.axe.run({
      rules: { 'target-size': { enabled: true } },
      resultTypes: ['violations'],
    });
    return found.flatMap(({ id, nodes }) =>
      nodes.map(
        ({ html }) =>
          `${id}: ${/^<[^>]*>/.exec(html)?.[0].replace(/ (style|tabindex|data-comment-elements)="[^"]*"/g, '')}`,
      ),
    );
  });
}
