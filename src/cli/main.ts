// The `comment-elements` command.
import { parseArgs } from 'node:util';
import { messageOf } from './report.js';

const USAGE = `Usage:
  comment-elements render <folder> [--site <address>]
      Writes the comments into the built pages in that folder.
      --site names the address under which the folder is published.
  comment-elements import <file> --out <folder> [--post-type <name>]...
      Writes <folder>/<page's path>/comments.json for each page in an export
      of Disqus, WordPress, Waline, Valine, Twikoo, Remark42 or Isso.
      Of WordPress it takes posts, pages and their attachments.
      --post-type names a further type that is public.`;

/** Resolves with whether all went well. */
async function run(): Promise<boolean> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      out: { type: 'string' },
      site: { type: 'string' },
      'post-type': { type: 'string', multiple: true },
      help: { type: 'boolean', short: 'h' },
    },
  });
  const [job, path, ...others] = positionals;
  if (values.help) {
    console.log(USAGE);
    return true;
  }
  if (job === 'render' && path && !values.out && others.length === 0) {
    const { renderFolder } = await import('./render/render-folder.js');
    return renderFolder(path, values.site);
  }
  if (job === 'import' && path && values.out && others.length === 0) {
    const { importFile } = await import('./import/import-file.js');
    await importFile(path, values.out, values['post-type']?.flatMap((names) => names.split(',')) ?? []);
    return true;
  }
  throw new Error(USAGE);
}

try {
  process.exitCode = (await run()) ? 0 : 1;
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
