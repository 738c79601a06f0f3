import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { it } from 'node:test';
import { build } from 'esbuild';
import { openBlog } from '../fixtures/blog.js';
import { html, renderDiscussion } from '../fixtures/shapes.js';
import { useBrowser } from '../support/reader.js';
import { pack, project, run } from './consumer.js';

useBrowser();

const sources = { 'npm pack': pack, 'a git URL': () => `git+file://${resolve('.')}` };

for (const [name, source] of Object.entries(sources)) {
  it(`installs from ${name}, and posts from a bundle and from a script tag`, async (t) => {
    const folder = project((remove) => t.after(remove));
    run(folder, 'npm', 'install', '--no-audit', source(folder));
    if (name === 'npm pack') {
      const [tarball] = readdirSync(folder).filter((file) => file.endsWith('.tgz'));
      run(folder, resolve('node_modules/.bin/publint'), tarball, '--strict');
      run(
        folder,
        resolve('node_modules/.bin/attw'),
        tarball,
        '--profile',
        'esm-only',
        '--no-definitely-typed',
      );
    }
    const installed = (path) => readFileSync(join(folder, 'node_modules/comment-elements', path), 'utf8');

    const onServer =
      "import { buildTree } from 'comment-elements'; import 'comment-elements/auto'; console.log(buildTree([{ id: 1 }])[0].depth)";
    assert.equal(run(folder, 'node', '--input-type=module', '-e', onServer).trim(), '1');

    const typed = `import { buildTree, type CommentSource } from 'comment-elements';
      document.querySelector('comment-list')?.addEventListener('comment-submit', (event) => event.formData.get(buildTree([{ id: 'a' }])[0].id));
      // @ts-expect-error A source needs a load method.
      export const source: CommentSource = {};`;
    writeFileSync(join(folder, 'typed.ts'), typed);
    run(folder, resolve('node_modules/.bin/tsc'), '--noEmit', '--strict', '--module', 'nodenext', 'typed.ts');

    const { modules } = JSON.parse(installed(JSON.parse(installed('package.json')).customElements));
    assert.deepEqual(
      modules.flatMap(({ declarations }) => declarations.flatMap(({ tagName }) => tagName ?? [])).sort(),
      ['comment-count', 'comment-form', 'comment-list', 'comment-source', 'load-more'],
    );
    for (const [, path] of JSON.stringify(modules).matchAll(/"(?:path|module)":"([^"]+)"/g))
      assert.ok(installed(path));
    assert.match(installed('dist/NOTICES.txt'), /Google LLC[^]*Cure53[^]*Apache License/);

    const contents =
      "import 'comment-elements/auto'; import { ReactiveElement } from 'lit'; window.sharesLit = document.createElement('load-more') instanceof ReactiveElement;";
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: folder },
      bundle: true,
      format: 'esm',
      write: false,
    });
    for (const entry of ['/bundle.js', '/dist/auto.js']) {
      const page = (all, { pathname }) =>
        pathname.endsWith('.js')
          ? {
              body: pathname === '/bundle.js' ? outputFiles[0].text : installed(pathname),
              headers: { 'content-type': 'text/javascript' },
            }
          : html(renderDiscussion(all), `<script type="module" src="${entry}"></script>`);
      const { reader } = await openBlog(t, { page });
      assert.equal((await reader.post('From the package')).id, '4');
      if (entry === '/bundle.js') assert.equal(await reader.run(() => window.sharesLit), true);
    }
  });
}
