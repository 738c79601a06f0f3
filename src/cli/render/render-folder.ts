// `comment-elements render`: distributes a folder's pages among workers, and reports the results.
import { availableParallelism } from 'node:os';
import { counted, Progress } from '../report.js';
import { removeLeftovers } from './page-files.js';
import { Site } from './site.js';
import { WorkerProcess } from './worker-process.js';
import type { Report } from './worker.js';

/** Each worker sends a host one request at a time, so this also limits concurrent requests. */
const MAX_WORKERS = 4;
/** Starting a worker takes as long as rendering a few dozen pages. */
const PAGES_PER_WORKER = 50;

/** Resolves with whether every page could be rendered. */
export async function renderFolder(folder: string, url?: string): Promise<boolean> {
  const site = await Site.open(folder, url);
  const names = await site.pages();
  await removeLeftovers(site.folder, names);
  // The same pages must come out on every machine.
  process.env.TZ = 'UTC';
  const progress = new Progress();
  const tally = { seen: 0, pages: 0, changed: 0, comments: 0, failed: 0 };

  const note = (name: string, { comments, isChanged, remarks = [], failure }: Report): void => {
    if (failure || remarks.length > 0) progress.clear();
    for (const remark of remarks) console.log(`${name}: ${remark}.`);
    if (failure) console.error(`${name} is left as it was. ${failure}`);
    tally.failed += Number(!!failure);
    tally.pages += Number(comments !== undefined);
    tally.changed += Number(!!isChanged);
    tally.comments += comments ?? 0;
    progress.show(`Page ${++tally.seen} of ${names.length}: ${name}`);
  };

  const waiting = names.values();
  const work = async (): Promise<void> => {
    let worker: WorkerProcess | undefined;
    for (const name of waiting) {
      if (!worker?.isAlive) worker = await WorkerProcess.start({ folder, url });
      const report = await worker.render(name, (notice) => {
        progress.clear();
        console.error(`${name}: ${notice}`);
      });
      if (!worker.isAlive) await removeLeftovers(site.folder, [name]);
      note(name, report);
    }
    worker?.stop();
  };
  const length = Math.min(MAX_WORKERS, availableParallelism(), Math.ceil(names.length / PAGES_PER_WORKER));
  await Promise.all(Array.from({ length }, work));

  progress.clear();
  const { pages, changed, comments, failed } = tally;
  console.log(
    `Rendered ${counted(comments, 'comment')} on ${counted(pages, 'page')}. ${changed} changed, ${failed} failed.`,
  );
  return failed === 0;
}
