// Runs the test files of one folder, or those whose names hold one of the further arguments.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';

const [folder, ...rest] = process.argv.slice(2);
const flags = rest.filter((word) => word.startsWith('--'));
const names = rest.filter((word) => !word.startsWith('--'));
const files = readdirSync(`test/${folder}`)
  .filter((file) => file.endsWith('.test.js') && (!names.length || names.some((name) => file.includes(name))))
  .map((file) => `test/${folder}/${file}`);
if (!files.length) throw new Error(`No test file in test/${folder} matches.`);

if (folder === 'servers') (await import('../servers/real/waline.js')).install();
const wordpress = ['wordpress', 'engines'].includes(folder)
  ? await (await import('../wordpress/site/start.js')).startWordPress({ withPlugin: true })
  : undefined;
const runner = spawn(
  process.execPath,
  [
    ...(folder === 'unit' ? ['--import', 'tsx'] : []),
    '--test',
    '--test-reporter=spec',
    // Packing builds `dist/` anew, which two files cannot do at once.
    `--test-concurrency=${folder === 'package' ? 1 : 2}`,
    ...flags,
    ...files,
  ],
  {
    stdio: 'inherit',
    env: { ...process.env, ...wordpress?.env },
  },
);
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => runner.kill());
process.exitCode = (await once(runner, 'exit'))[0] ?? 1;
await wordpress?.stop();
