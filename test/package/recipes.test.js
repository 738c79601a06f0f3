// The README's first commands, and docs/recipes.md block by block, through the real generators.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { after, it } from 'node:test';
import { promisify } from 'node:util';
import { unzipSync } from 'fflate';
import { filesIn } from '../cli/command.js';
import { COMMENTS, EXPORTS } from '../fixtures/exports.js';
import { openWaline } from '../servers/apis.js';
import { install } from '../servers/real/waline.js';
import { example } from '../support/docs.js';
import { newReader, useBrowser } from '../support/reader.js';
import { serve } from '../support/server.js';
import { env, project } from './consumer.js';
import { generators } from './generators.js';

useBrowser();
install();

const shell = (cwd, script) => promisify(execFile)('bash', ['-ec', script], { cwd, env });
const MANUAL = readFileSync('docs/recipes.md', 'utf8');
const home = project(after, { 'export.xml': EXPORTS.Disqus(COMMENTS) });
symlinkSync(resolve('.'), join(home, 'comment-elements'));
await shell('.', example('README.md', 'sh', 'npm run release'));

function recipeFor(name) {
  const text = MANUAL.split(/^## /m).find((section) => section.startsWith(`${name}\n`));
  const blocks = [...text.matchAll(/```\w+\n([^]*?)```/g)].map(([, code]) => code);
  const [config] = blocks[1].includes('<comment-list') ? [] : blocks.splice(1, 1);
  const [copy, partial, include, importing, source, build] = blocks;
  return {
    file: /Save this as `(.+?)`/.exec(text)[1],
    config,
    copy,
    partial,
    include,
    importing,
    source,
    build,
  };
}

function write(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

/** A static host, with nothing outside `base`. */
async function publish(t, folder, base) {
  const site = await serve(() => undefined);
  site.intercept = async ({ url: { pathname } }) => {
    const path = pathname.replace(/\/$/, '/index.html').slice(base.length);
    const body = pathname.startsWith(base) && (await readFile(join(folder, path)).catch(() => undefined));
    return body
      ? { body, headers: path.endsWith('.js') ? { 'content-type': 'text/javascript' } : {} }
      : { status: 404 };
  };
  t.after(site.close);
  return site.url + base;
}

it('hands out the plugin, the package, and a zip of the files that copy writes', async () => {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  assert.deepEqual(readdirSync('release').sort(), [
    `comment-elements-${version}.tgz`,
    'comment-elements-browser.zip',
    'comment-elements.zip',
  ]);
  assert.ok(unzipSync(readFileSync('release/comment-elements.zip'))['comment-elements/comment-elements.php']);
  await shell('.', example('README.md', 'sh', 'copy').replace('../my-site', join(home, 'my-site')));
  const zipped = unzipSync(readFileSync('release/comment-elements-browser.zip'), {
    filter: ({ name }) => !name.endsWith('/'),
  });
  assert.deepEqual(
    Object.fromEntries(
      Object.entries(zipped).map(([name, bytes]) => [name, Buffer.from(bytes).toString('latin1')]),
    ),
    filesIn(join(home, 'my-site')),
  );
});

for (const [name, { packages = [], files, output, hasRouter }] of Object.entries(generators)) {
  it(`follows the recipe for ${name}`, async (t) => {
    const recipe = recipeFor(name);
    const waline = await openWaline({}, t);
    const folder = join(home, name);
    write(
      folder,
      packages.length > 0 ? { 'package.json': '{"type":"module"}' } : files({ ...recipe, base: '/' }),
    );
    await shell(folder, `${example('docs/recipes.md', 'sh', 'npm install').trim()} ${packages.join(' ')}`);
    assert.ok(existsSync(join(folder, 'node_modules/comment-elements')));
    await shell(folder, recipe.copy);
    const partial = recipe.partial
      .replace('https://waline.example.com', waline.url)
      .replace('</comment-list>', (end) => recipe.source + end);

    for (const base of ['/', '/blog/']) {
      write(folder, { ...files({ ...recipe, base }), [recipe.file]: partial });
      rmSync(join(folder, output), { recursive: true, force: true });
      await waline.createPost([{ text: 'On tea' }], { path: `${base}tea/` });
      await waline.createPost([{ text: 'On milk' }], { path: `${base}milk/` });
      await shell(folder, recipe.importing.trim() + (base === '/' ? '' : ` --base ${base}`));
      const { stdout } = await shell(folder, recipe.build.replace('blog.example/', `blog.example${base}`));
      assert.match(stdout, /Rendered 4 comments on 2 pages/);
      const url = await publish(t, join(folder, output), base);
      const texts = (reader) =>
        reader.page.$$eval('.comment-content', (all) => all.map((each) => each.textContent.trim()));

      const crawler = await newReader(t);
      await crawler.page.setJavaScriptEnabled(false);
      await crawler.page.goto(`${url}tea/`);
      assert.deepEqual(await texts(crawler), ['First', 'Reply', 'On tea']);

      const reader = await (await newReader(t)).visit(`${url}tea/index.html?utm_source=sample`);
      await reader.post(`New under ${base}`);
      await (await reader.visit(`${url}tea/`)).rest();
      assert.deepEqual(await texts(reader), ['First', 'Reply', 'On tea', `New under ${base}`]);
      if (!hasRouter) continue;
      await reader.run(() => (window.stayed = true));
      await reader.click('#next');
      // A page takes no clicks during a view transition.
      await reader.until(
        () => location.pathname.includes('milk') && !document.querySelector('[data-astro-transition]'),
      );
      await reader.rest();
      await reader.post(`Moved on under ${base}`);
      assert.deepEqual(
        [
          await texts(reader),
          (await waline.stored({ path: `${base}milk/` })).length,
          await reader.run(() => window.stayed),
        ],
        [['On milk', `Moved on under ${base}`], 2, true],
      );
    }
  });
}
