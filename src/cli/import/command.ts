// The options of `comment-elements import`.
import { parseArgs } from 'node:util';

export const USAGE = `  comment-elements import <export> --out <folder> [options]
      Writes <folder>/<page's path>/comments.json for each page in an export of
      Disqus, WordPress, Waline, Valine, Twikoo, Remark42, Commento or Isso,
      or in Staticman's folder.
      --site <folder>     the built site: finds each thread's page, and lists the rest
      --base <path>       the path under which the site is published, such as /blog/
      --map <file>        old and new URLs, as JSON, CSV or Netlify's _redirects
      --post-type <name>  a public WordPress type besides posts, pages and attachments`;

/** `args` follow the word `import`. Resolves with whether all went well. */
export async function run(args: string[]): Promise<boolean> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      out: { type: 'string' },
      site: { type: 'string' },
      base: { type: 'string' },
      map: { type: 'string' },
      'post-type': { type: 'string', multiple: true },
    },
  });
  const [path, ...others] = positionals;
  const { out, site, base, map } = values;
  if (!path || !out || others.length > 0)
    throw new Error(`import needs one export and --out.\nUsage:\n${USAGE}`);
  const { importFile } = await import('./import-file.js');
  const postTypes = values['post-type']?.flatMap((names) => names.split(',')) ?? [];
  return importFile(path, { out, site, base, map, postTypes });
}
