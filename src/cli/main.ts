// The `comment-elements` command.
import { version } from '../../package.json';
import * as copy from './copy.js';
import * as importCommand from './import/command.js';
import * as render from './render/command.js';
import { messageOf } from './report.js';

interface Subcommand {
  USAGE: string;
  /** `args` follow the subcommand's name. Resolves with whether all went well. */
  run(args: string[]): Promise<boolean>;
}

const SUBCOMMANDS = new Map<string, Subcommand>([
  ['copy', copy],
  ['import', importCommand],
  ['render', render],
]);

function usageOf(subcommands: Iterable<Subcommand>): string {
  return ['Usage:', ...Array.from(subcommands, ({ USAGE }) => USAGE)].join('\n');
}

async function run(args: string[]): Promise<boolean> {
  // Options may also stand before the subcommand, each with its value.
  const place = args.findIndex(
    (word, index) => SUBCOMMANDS.has(word) && !/^--(?!help)[^=]+$/.test(args[index - 1] ?? ''),
  );
  const subcommand = SUBCOMMANDS.get(args[place] ?? '');
  const usage = usageOf(subcommand ? [subcommand] : SUBCOMMANDS.values());
  if (args.includes('--version') || args.includes('-v')) console.log(version);
  else if (args.includes('--help') || args.includes('-h')) console.log(usage);
  else if (subcommand) return subcommand.run(args.toSpliced(place, 1));
  else throw new Error(usage);
  return true;
}

try {
  process.exitCode = (await run(process.argv.slice(2))) ? 0 : 1;
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
