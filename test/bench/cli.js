// The command's time and memory, each at two sizes.
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { EXPORTS } from '../fixtures/exports.js';
import { check, printMachine } from './report.js';

const TEXT =
  'A sample comment with “quotes”, <b>bold words</b> and a <a href="https://example.com/">link</a>. '.repeat(
    3,
  );
const PEAK = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';

function measure(prepare, ...words) {
  const cwd = mkdtempSync(join(tmpdir(), 'bench-'));
  try {
    prepare(cwd);
    const start = performance.now();
    const out = execFileSync(process.execPath, ['--import', PEAK, resolve('dist/cli/main.js'), ...words], {
      cwd,
      encoding: 'utf8',
    });
    return {
      seconds: (performance.now() - start) / 1000,
      // Each of the command's processes prints its own peak.
      megabytes: out.match(/^\d+$/gm).reduce((sum, peak) => sum + Number(peak), 0) / 1000,
    };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

const site = (pages) => (folder) => {
  const rows = Array.from({ length: 20 }, (_, index) => ({
    id: index + 1,
    parent: index % 4 ? index : 0,
    author: 'Sample reader',
    date: 1.7e9 + index,
    text: TEXT,
  }));
  const page = `<!doctype html><html lang="en"><meta charset="utf-8">${`<p>${TEXT}</p>`.repeat(30)}<comment-list src="comments.json"></comment-list><comment-form></comment-form>`;
  for (let count = 0; count < pages; count++) {
    mkdirSync(join(folder, `${count}`));
    writeFileSync(join(folder, `${count}/index.html`), page);
    writeFileSync(join(folder, `${count}/comments.json`), JSON.stringify(rows));
  }
};

/** How each format's samples are joined into one large file. */
const FRAMES = {
  WordPress: { start: /^[^]*?<channel>/, end: '</channel></rss>', separator: '' },
  Twikoo: { start: /^\[/, end: ']', separator: ',' },
  Valine: { start: /^.*\n/, end: '', separator: '\n' },
};

const exportOf = (format, megabytes) => (folder) => {
  const path = join(folder, 'export');
  const { start, end, separator } = FRAMES[format];
  for (let page = 0; page === 0 || statSync(path).size < megabytes * 1e6; page++) {
    const comments = Array.from({ length: 100 }, (_, index) => ({
      id: page * 100 + index + 1,
      text: TEXT,
      page: `/${page}/`,
    }));
    const text = EXPORTS[format](comments).slice(0, -end.length || undefined);
    appendFileSync(path, page === 0 ? text : text.replace(start, separator));
  }
  appendFileSync(path, end);
};

printMachine('no browser');
const [few, many] = [100, 1000].map((pages) => measure(site(pages), 'render', '.'));
check('1,000 pages of 20 comments, in seconds', many.seconds, 60, `${Math.round(many.megabytes)} MB`);
check('over 100 pages', many.seconds / few.seconds, 10);
for (const format of Object.keys(FRAMES)) {
  const [small, large] = [20, 200].map((size) =>
    measure(exportOf(format, size), 'import', 'export', '--out', 'out'),
  );
  check(`200 MB from ${format}, memory in MB`, large.megabytes, 500, `${large.seconds.toFixed(1)} s`);
  check('its time over that of 20 MB', large.seconds / small.seconds, 10);
}
