// The build, the command and the demo on the oldest Node that the package allows, which conda-forge provides.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { it } from 'node:test';
import { unzipSync } from 'fflate';
import { filesIn } from '../cli/command.js';
import { COMMENTS, EXPORTS } from '../fixtures/exports.js';
import { html } from '../fixtures/shapes.js';
import { onPath } from '../support/browser.js';
import { env, project, run } from './consumer.js';

const [OLDEST] = /[\d.]+/.exec(JSON.parse(readFileSync('package.json', 'utf8')).engines.node);
const skip = !process.env.CI && !onPath('micromamba') && 'It takes micromamba to install that Node.';

const START_DEMO = `import { startDemo } from './test/support/demo.js';
  let stop;
  const { url } = await startDemo({ after: (step) => (stop = step) });
  console.log(await fetch(url).then((answer) => answer.text()).finally(stop));`;

it(
  `builds the plugin’s source folder, and runs the command and the demo, on Node ${OLDEST}`,
  { skip },
  (t) => {
    run('.', 'npm', 'run', 'plugin');
    const folder = project((remove) => t.after(remove), {
      ...unzipSync(readFileSync('dist/comment-elements.zip'), { filter: ({ name }) => !name.endsWith('/') }),
      'site/tea/index.html': html('<comment-list src="/Disqus/{path}/comments.json"></comment-list>'),
    });
    run(
      folder,
      'micromamba',
      'create',
      '--yes',
      '--prefix',
      join(folder, 'node'),
      '--override-channels',
      '--channel',
      'conda-forge',
      `nodejs=${OLDEST}`,
    );
    const PATH = join(folder, 'node/bin') + delimiter + env.PATH;
    const runOld = (cwd, command, ...words) =>
      execFileSync(command, words, { cwd, env: { ...env, PATH }, encoding: 'utf8', stdio: 'pipe' });
    assert.ok(runOld(folder, 'node', '--version').startsWith(`v${OLDEST}.`));

    const source = join(folder, 'comment-elements/source');
    // The checkout has the same packages, and installing them again would take a minute.
    runOld(source, 'npm', 'ci', '--dry-run', '--engine-strict', '--ignore-scripts');
    symlinkSync(resolve('node_modules'), join(source, 'node_modules'));
    runOld(source, 'npm', 'run', 'prepare');
    const [built, shipped] = [filesIn(join(source, 'dist')), filesIn(join(folder, 'comment-elements/js'))];
    // The plugin has no use for `static.js` and its chunks.
    const scripts = Object.keys(built).filter((path) => /^(auto|chunks\/[^/]+)\.js$/.test(path));
    assert.ok(scripts.includes('auto.js'));
    assert.deepEqual(
      scripts.filter((path) => built[path] !== shipped[path]),
      [],
    );

    const command = (...words) => runOld(folder, 'node', join(source, 'dist/cli/main.js'), ...words);
    for (const [format, exportOf] of Object.entries(EXPORTS)) {
      writeFileSync(join(folder, 'export'), exportOf(COMMENTS));
      assert.match(command('import', 'export', '--out', `site/${format}`), /^Wrote 2 comments/);
    }
    assert.match(command('render', 'site'), /Rendered 2 comments on 1 page/);

    assert.match(runOld('.', 'node', '--input-type=module', '-e', START_DEMO), /id="comment-1"/);
  },
);
