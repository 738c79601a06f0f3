import { parseArgs } from 'node:util';

export const USAGE = `  comment-elements render <folder> [--site <URL>]
      Writes the comments into the built pages in that folder.
      --site names the URL under which the folder is published.`;

/** Resolves with whether every page could be rendered. */
export async function run(args: string[]): Promise<boolean> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { site: { type: 'string' } },
  });
  const [folder, ...others] = positionals;
  if (!folder || others.length > 0) throw new Error(`Usage:\n${USAGE}`);
  const { renderFolder } = await import('./render-folder.js');
  return renderFolder(folder, values.site);
}
