// The little that the journeys need of a browser, for each of the three engines.
import { spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import puppeteer from 'puppeteer-core';
import { chromiumOptions, onPath } from '../support/browser.js';
import { freePort } from '../wordpress/site/start.js';

function need(...names) {
  const path = onPath(...names);
  if (!path) throw new Error(`${names[0]} is not installed. The packages to install are listed in .ci/run.`);
  return path;
}

async function viaPuppeteer(options) {
  const browser = await puppeteer.launch(options);
  const page = await browser.newPage();
  return {
    version: await browser.version(),
    goto: (url) => page.goto(url),
    run: (script, ...values) => page.evaluate(script, ...values),
    click: (selector) => page.click(selector),
    type: (selector, text) => page.type(selector, text),
    escape: () => page.keyboard.press('Escape'),
    close: () => browser.close(),
  };
}

async function webkit() {
  const port = await freePort();
  const driver = spawn(need('xvfb-run'), ['-a', need('WebKitWebDriver'), `--port=${port}`], {
    stdio: 'ignore',
    detached: true,
  });
  const stop = () => process.kill(-driver.pid);
  const call = async (path, body, method = 'POST') => {
    const { value } = await (
      await fetch(`http://127.0.0.1:${port}${path}`, { method, body: body && JSON.stringify(body) })
    ).json();
    if (value?.error) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  for (let tries = 0; tries < 200 && !(await call('/status', undefined, 'GET').catch(() => false)); tries++)
    await sleep(100);
  // After Back, this driver may wait for a load that a cached page never reports, by default for five minutes.
  const timeouts = { pageLoad: 20_000 };
  const { sessionId, capabilities } = await call('/session', {
    capabilities: { alwaysMatch: { timeouts } },
  }).catch((error) => (stop(), Promise.reject(error)));
  const session = (path, body = {}) => call(`/session/${sessionId}${path}`, body);
  const element = async (value) =>
    `/element/${Object.values(await session('/element', { using: 'css selector', value }))[0]}`;
  const whenLoaded = `const [done] = arguments;
    if (document.readyState === 'complete') done();
    else addEventListener('load', () => done());`;
  return {
    version: `WebKitGTK ${capabilities.browserVersion}`,
    // This driver may answer before the page's scripts have run.
    goto: (url) =>
      session('/url', { url }).then(() => session('/execute/async', { script: whenLoaded, args: [] })),
    run: (script, ...args) => session('/execute/sync', { script: `return (${script})(...arguments)`, args }),
    click: async (selector) => session(`${await element(selector)}/click`),
    type: async (selector, text) => session(`${await element(selector)}/value`, { text }),
    escape: async () => session(`${await element(':focus')}/value`, { text: '\uE00C' }),
    close: stop,
  };
}

export const engines = {
  // The whole browser, as the headless shell has no back-forward cache.
  Chromium: async () =>
    viaPuppeteer({
      ...(await chromiumOptions()),
      executablePath: need('chromium', 'google-chrome'),
      headless: true,
    }),
  Firefox: () => viaPuppeteer({ browser: 'firefox', executablePath: need('firefox-esr', 'firefox') }),
  WebKit: webkit,
};
