// Renders the pages that it is sent one at a time, as the renderer reads the page's URL from globals.
import { chmod, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../report.js';
import { installDom } from './dom.js';
import { attributeOf, PageSource } from './page-source.js';
import { Requests } from './requests.js';
import { Site } from './site.js';

export interface Job {
  folder: string;
  url?: string;
}

/** The result for one page. `comments` is undefined if the page has none of our elements, or has failed. */
export interface Report {
  comments?: number;
  isChanged?: boolean;
  remarks?: string[];
  failure?: string;
}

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

const { folder, url } = workerData as Job;
const site = await Site.open(folder, url);
const visit = await installDom();
const { renderPage } = await import('./render-page.js');
const requests = new Requests(site);

async function renderFile(name: string): Promise<Report> {
  const path = join(site.folder, name);
  const before = await readFile(path);
  if (!/<comment-(list|count)/i.test(before.toString('latin1'))) return {};
  const page = new PageSource(before);
  const canonical = page.all('link').find((link) => attributeOf(link, 'rel') === 'canonical');
  const { url, root } = site.locate(name, attributeOf(canonical, 'href'));
  visit(url.href, attributeOf(page.all('html')[0], 'lang') ?? '', attributeOf(page.all('base')[0], 'href'));
  requests.root = root;
  const { bytes, comments, remarks } = await renderPage(page);
  const isChanged = !bytes.equals(before);
  if (isChanged) await replaceFile(path, bytes);
  return { comments, isChanged, remarks };
}

function reportOfFailure(error: unknown): Report {
  const causes = [...new Set(requests.causes)].join('; ');
  return { failure: messageOf(error) + (causes && ` (${causes})`) };
}

parentPort?.on('message', async (name: string) => {
  requests.causes = [];
  parentPort?.postMessage(await renderFile(name).catch(reportOfFailure));
});
