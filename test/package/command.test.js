// The command as it is installed, after a real site generator.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { it } from 'node:test';
import { serveFolder } from '../cli/command.js';
import { COMMENTS, EXPORTS } from '../fixtures/exports.js';
import { newReader, useBrowser } from '../support/reader.js';
import { pack, project, run } from './consumer.js';

useBrowser();

const LIST = '<comment-list src="comments.json" optional></comment-list>';

const generators = {
  'from npm pack, after Eleventy': {
    source: pack,
    generator: '@11ty/eleventy@3',
    build: ['eleventy', '--output=site'],
    files: {
      'tea.md': `---\nlayout: page.njk\n---\n# A sample post\n\n${LIST}\n`,
      '_includes/page.njk':
        '<!doctype html><html lang="en"><meta charset="utf-8"><script type="module" src="/scripts/comment-elements.js"></script>{{ content | safe }}',
    },
  },
  'from a git URL, after Astro': {
    source: () => `git+file://${resolve('.')}`,
    generator: 'astro@5',
    build: ['astro', 'build', '--outDir', 'site'],
    files: {
      'src/pages/tea.astro': `<html lang="en"><head><meta charset="utf-8"></head><body>${LIST}<script>import 'comment-elements';</script></body></html>`,
    },
  },
};

for (const [name, { source, generator, build, files }] of Object.entries(generators)) {
  it(`imports and renders, installed ${name}`, async (t) => {
    const folder = project((remove) => t.after(remove), { ...files, 'export.xml': EXPORTS.Disqus(COMMENTS) });
    const npx = (...words) => run(folder, 'npx', '--no', '--', ...words);
    run(folder, 'npm', 'install', '--no-audit', source(folder), generator);
    npx(...build);
    npx('comment-elements', 'copy', 'site/scripts');
    npx('comment-elements', 'import', 'export.xml', '--out', 'site');
    assert.ok(!existsSync(join(folder, 'node_modules/jsdom')));
    assert.throws(() => npx('comment-elements', 'render', 'site'), /Rendering needs jsdom/);
    run(folder, 'npm', 'install', '--no-audit', '--ignore-scripts', 'jsdom@27');
    assert.match(npx('comment-elements', 'render', 'site'), /Rendered 2 comments on 1 page/);

    const site = await serveFolder(t, join(folder, 'site'));
    for (const hasScripts of [false, true]) {
      const reader = await newReader(t);
      await reader.page.setJavaScriptEnabled(hasScripts);
      await reader.page.goto(`${site.url}/tea/`, { waitUntil: 'networkidle0' });
      assert.deepEqual(
        [
          await reader.count('comment-list #comment-1 #comment-3'),
          await reader.count('h2'),
          await reader.count('[data-look]'),
        ],
        [1, 1, Number(hasScripts)],
      );
    }
  });
}
