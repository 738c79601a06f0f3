// `comment-elements render`. Pages go one after another, as the renderer reads a page's address from globals.
import { chmod, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { counted, messageOf, Progress } from '../report.js';
import { installDom } from './dom.js';
import { attributeOf, PageSource } from './page-source.js';
import { Requests } from './requests.js';
import { Site } from './site.js';

async function replaceFile(path: string, bytes: Buffer): Promise<void> {
  const temporary = `${path}.${process.pid}.tmp`;
  try {
    await writeFile(temporary, bytes, { flag: 'wx' });
    await chmod(temporary, (await stat(path)).mode);
    await rename(temporary, path);
  } finally {
    await rm(temporary, { force: true });
  }
}

/** Resolves with whether every page could be rendered. */
export async function renderFolder(folder: string, address?: string): Promise<boolean> {
  const site = await Site.open(folder, address);
  const names = await site.pages();
  const visit = await installDom();
  const { renderPage } = await import('./render-page.js');
  const requests = new Requests(site);
  const progress = new Progress();
  const tally = { pages: 0, changed: 0, comments: 0, failed: 0 };

  const renderFile = async (name: string): Promise<void> => {
    const path = join(site.folder, name);
    const before = await readFile(path);
    if (!/<comment-(list|count)/i.test(before.toString('latin1'))) return;
    const page = new PageSource(before);
    const canonical = page.all('link').find((link) => attributeOf(link, 'rel') === 'canonical');
    const { url, root } = site.locate(name, attributeOf(canonical, 'href'));
    visit(url.href, attributeOf(page.all('html')[0], 'lang') ?? '', attributeOf(page.all('base')[0], 'href'));
    requests.root = root;
    const { bytes, comments, remarks } = await renderPage(page);
    for (const remark of remarks) console.log(`${name}: ${remark}.`);
    if (!bytes.equals(before)) {
      await replaceFile(path, bytes);
      tally.changed++;
    }
    tally.pages++;
    tally.comments += comments;
  };

  for (const [place, name] of names.entries()) {
    progress.show(`Page ${place + 1} of ${names.length}: ${name}`);
    requests.causes = [];
    await renderFile(name).catch((error: unknown) => {
      const causes = [...new Set(requests.causes)].join('; ');
      progress.clear();
      console.error(`${name} is left as it was. ${messageOf(error)}${causes && ` (${causes})`}`);
      tally.failed++;
    });
  }
  progress.clear();
  const { pages, changed, comments, failed } = tally;
  console.log(
    `Rendered ${counted(comments, 'comment')} on ${counted(pages, 'page')}. ${changed} changed, ${failed} failed.`,
  );
  return failed === 0;
}
