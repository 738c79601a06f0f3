// The `comment-elements` command.
import { parseArgs } from 'node:util';
import * as importCommand from './import/command.js';
import { messageOf } from './report.js';

const USAGE = `Usage:
  comment-elements render <folder> [--site <address>]
      Writes the comments into the built pages in that folder.
      --site names the address under which the folder is published.
${importCommand.USAGE}`;

/** Resolves with whether all went well. */
async function run(): Promise<boolean> {
  if (process.argv[2] === 'import') return importCommand.run(process.argv.slice(3));
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      site: { type: 'string' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  const [job, path, ...others] = positionals;
  if (values.help) {
    console.log(USAGE);
    return true;
  }
  if (job === 'render' && path && others.length === 0) {
    const { renderFolder } = await import('./render/render-folder.js');
    return renderFolder(path, values.site);
  }
  throw new Error(USAGE);
}

try {
  process.exitCode = (await run()) ? 0 : 1;
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
