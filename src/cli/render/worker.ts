// Renders the pages that it is sent one at a time, as the renderer reads the page's URL from globals.
import { writeSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { format } from 'node:util';
import { messageOf } from '../report.js';
import { installDom } from './dom.js';
import { replaceFile } from './page-files.js';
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

/** What a worker sends. Its first report is an empty one, which says that it has started. */
export type Message = { report: Report } | { notice: string };

function send(message: Message): void {
  process.send?.(message);
}

// The command reports what a worker has last written to stderr as the cause of its end.
process.on('uncaughtException', (error) => {
  writeSync(process.stderr.fd, messageOf(error));
  process.exit(1);
});
process.on('disconnect', () => process.exit());
// The command adds the page's name to warnings. Notes for a browser's console would repeat on every page.
console.warn = (...parts: unknown[]) => send({ notice: format(...parts) });
console.info = () => undefined;

const { folder, url } = JSON.parse(process.argv[2] ?? '') as Job;
const site = await Site.open(folder, url);
const visit = await installDom();
const { renderPage } = await import('./render-page.js');
const requests = new Requests(site, (host, seconds) =>
  send({ notice: `Waiting ${seconds} s for the rate limit of ${host}.` }),
);

/** What is written into a generator's own file would be copied into every page. */
function isTemplate(name: string, { text }: PageSource): boolean {
  const isPart = /(^|\/)_?(layouts|includes|partials)\//.test(name) || !/<(!doctype|html|body)/i.test(text);
  return isPart && /{[{%]/.test(text.replace(/<template[^]*?<\/template>|<style[^]*?<\/style>/gi, ''));
}

async function renderFile(name: string): Promise<Report> {
  const path = join(site.folder, name);
  const before = await readFile(path);
  if (!/<comment-(list|count)/i.test(before.toString('latin1'))) return {};
  const page = new PageSource(before);
  if (isTemplate(name, page))
    return {
      remarks: ['it is a template, and is left as it was. Name the folder that your generator writes'],
    };
  const canonical = page.all('link').find((link) => attributeOf(link, 'rel') === 'canonical');
  const { url, root, statedRoot } = site.locate(name, attributeOf(canonical, 'href'));
  visit(url.href, attributeOf(page.all('html')[0], 'lang') ?? '', attributeOf(page.all('base')[0], 'href'));
  requests.root = root;
  const { bytes, comments, remarks } = await renderPage(page, !statedRoot);
  if (statedRoot)
    remarks.push(`its canonical link puts the site at ${statedRoot.href}, and --site at ${root.href}`);
  const isChanged = !bytes.equals(before);
  if (isChanged) await replaceFile(path, bytes);
  return { comments, isChanged, remarks };
}

function reportOfFailure(error: unknown): Report {
  const causes = [...new Set(requests.causes)].join('; ');
  return { failure: messageOf(error) + (causes && ` (${causes})`) };
}

process.on('message', async (name: string) => {
  requests.causes = [];
  send({ report: await renderFile(name).catch(reportOfFailure) });
});
send({ report: {} });
