import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import puppeteer from 'puppeteer-core';

export function onPath(...names) {
  const folders = [...process.env.PATH.split(delimiter), '/usr/sbin'];
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** `CHROME_PATH`, an installed Chromium or Chrome, or else the Linux binary that an npm package ships. */
export async function chromiumOptions() {
  const usualPlaces = [
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  ];
  const args = [
    '--disable-gpu',
    '--disable-quic',
    '--disable-component-update',
    '--disable-background-networking',
  ];
  // Sample pages may name other hosts, and no test should reach them.
  args.push('--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost');
  if (process.getuid?.() === 0) args.push('--no-sandbox');
  // The headless shell is the same engine, and opens a fresh profile several times faster.
  const installed = onPath('chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome');
  const executablePath = process.env.CHROME_PATH || (installed ?? usualPlaces.find(existsSync));
  if (executablePath)
    return { executablePath, args, headless: executablePath.includes('shell') ? 'shell' : true };
  if (process.platform !== 'linux')
    throw new Error('No Chrome or Chromium was found. Install one, or set CHROME_PATH.');
  // This makes the package unpack the shared libraries that a bare system lacks.
  process.env.AWS_EXECUTION_ENV ??= 'AWS_Lambda_nodejs20.x';
  const { default: packaged } = await import('@sparticuz/chromium');
  return { executablePath: await packaged.executablePath(), args, headless: 'shell' };
}

export async function launch() {
  return puppeteer.launch({ ...(await chromiumOptions()), defaultViewport: { width: 1100, height: 800 } });
}
