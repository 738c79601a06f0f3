import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { after, it } from 'node:test';
import { fieldsOf } from '../fixtures/blog.js';
import { row } from '../fixtures/rows.js';
import { pack, project, run } from '../package/consumer.js';
import { newReader, useBrowser } from '../support/reader.js';
import { json, serve } from '../support/server.js';
import { apps } from './apps.js';

useBrowser();
const tarball = pack(project(after));

for (const [name, { files, packages, build }] of Object.entries(apps)) {
  it(`${name} renders on the server, binds a property, changes the post, posts and hears of it`, async (t) => {
    const folder = project((remove) => t.after(remove), files);
    run(folder, 'npm', 'install', '--no-audit', '--ignore-scripts', tarball, ...packages);
    run(folder, ...build);

    const posted = [];
    const site = await serve(async (request) => {
      const { pathname, searchParams } = request.url;
      if (request.method === 'POST')
        return (posted.push((await fieldsOf(request)).get('post')), json(row(9), 201));
      if (pathname.startsWith('/wp-json')) return json([row(Number(searchParams.get('post')))]);
      const body = await readFile(join(folder, 'dist', pathname.replace(/\/$/, '/index.html'))).catch(
        () => '',
      );
      return { body, headers: pathname.endsWith('.js') ? { 'content-type': 'text/javascript' } : {} };
    });
    t.after(site.close);
    assert.match(await (await fetch(site.url)).text(), /<comment-list[^>]* post="1"/);

    const reader = await newReader(t);
    const said = [];
    reader.page.on('console', (message) => said.push(`${message.type()} ${message.text()}`));
    const shows = (id) =>
      reader.until(
        (wanted) => document.querySelector('comment-list ol')?.textContent.startsWith(wanted),
        `By Sample reader ${id}: `,
      );
    await reader.visit(site.url);
    await shows(1);
    await reader.write('For the first post');
    await reader.run(() => void (window.stayed = true));
    await reader.click('#next');
    await shows(2);
    await reader.until(() => document.querySelector('textarea')?.value === '');
    // A page takes no clicks while a router's transition runs.
    await reader.until(() => !document.querySelector(':active-view-transition'));
    await reader.post('For the second');

    assert.deepEqual(
      [posted, await reader.ids(), await reader.run(() => window.stayed)],
      [['2'], [2, 9], true],
    );
    assert.ok(said.includes('log Posted 9'));
    assert.deepEqual(
      said.filter((line) => /^(error|warn)/.test(line) && !line.includes('Lit is in dev mode')),
      [],
    );
  });
}
