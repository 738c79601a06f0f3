import { readFile } from 'node:fs/promises';
import { esbuildPlugin } from '@web/dev-server-esbuild';
import { chromeLauncher } from '@web/test-runner-chrome';
import { chromiumOptions } from './support/browser.js';

/** Serves `x.css?inline` as a module that exports its text, as the build does. */
const inlineCss = {
  name: 'inline-css',
  async serve({ path, query }) {
    if ('inline' in query)
      return { type: 'js', body: `export default ${JSON.stringify(await readFile(`.${path}`, 'utf8'))}` };
  },
};

export default {
  files: 'test/components/*.test.js',
  nodeResolve: { exportConditions: ['production'] },
  concurrency: 1,
  testFramework: { config: { timeout: 20_000 } },
  browsers: [chromeLauncher({ launchOptions: await chromiumOptions() })],
  plugins: [inlineCss, esbuildPlugin({ ts: true, target: 'es2022', tsconfig: 'tsconfig.json' })],
};
