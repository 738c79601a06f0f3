// The options of `comment-elements import`.
import { parseArgs } from 'node:util';

export const USAGE = `  comment-elements import <file> --out <folder> [--post-type <name>]...
      Writes <folder>/<page's path>/comments.json for each page in an export
      of Disqus, WordPress, Waline, Valine, Twikoo, Remark42 or Isso.
      Of WordPress it takes posts, pages and their attachments.
      --post-type names a further type that is public.`;

/** `args` follow the word `import`. Resolves with whether all went well. */
export async function run(args: string[]): Promise<boolean> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      out: { type: 'string' },
      'post-type': { type: 'string', multiple: true },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) {
    console.log(`Usage:\n${USAGE}`);
    return true;
  }
  const [path, ...others] = positionals;
  if (!path || !values.out || others.length > 0) throw new Error(`Usage:\n${USAGE}`);
  const { importFile } = await import('./import-file.js');
  await importFile(path, values.out, values['post-type']?.flatMap((names) => names.split(',')) ?? []);
  return true;
}
