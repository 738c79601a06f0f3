// Journeys on a server that prints its comments, each with the widget and, as a control, without.
import assert from 'node:assert/strict';
import { newReader } from '../support/reader.js';
import { forward, serve } from '../support/server.js';

const SCRIPT = '<script type="module" src="/js/auto.js"></script>';

/** A reader who has `path` of the server at `origin` open. */
export async function visit(t, origin, path, hasWidget) {
  const site = await serve(async (request) => {
    const answer = await forward(origin, request);
    if (!hasWidget || !/html/.test(answer.headers['content-type'])) return answer;
    delete answer.headers['content-length'];
    return { ...answer, body: String(answer.body).replace('</head>', `${SCRIPT}</head>`) };
  });
  t.after(site.close);
  const reader = await (await newReader(t)).visit(site.url + path);

  /** Presses a button of the form, and waits for the outcome or, in the control, for the next page. */
  async function press(button) {
    if (!hasWidget) return Promise.all([reader.page.waitForNavigation(), reader.click(button)]);
    await reader.run(() => (window.stayed = true));
    const outcome = await reader.outcome(() => reader.click(button));
    assert.ok(await reader.run(() => window.stayed), 'the page was reloaded');
    return outcome;
  }
  const words = () => reader.text('body');
  return { site, reader, press, words };
}

export const RUNS = [
  ['with the widget', true],
  ['without it', false],
];
