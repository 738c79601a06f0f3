import type { StoredComment } from './comment.js';

const SAMPLES: [parent: number, author: string, text: string][] = [
  [
    0,
    'Sample reader',
    'This is a sample comment. Press <strong>Reply</strong>, and the form moves right under it.',
  ],
  [1, 'Demo author', 'And this is a sample reply. Escape puts the form back where it was, with your text.'],
  [2, 'Sample reader', 'Threads go five deep here, as they do on a new WordPress site.'],
  [0, 'Example visitor', 'Start writing, then reload the page. The text comes back, and so does its parent.'],
  [
    4,
    'Test commenter',
    'It also survives a failing network.\n\nThe text leaves the box only once the server has it.',
  ],
  [
    0,
    'Placeholder guest',
    'Markup such as <b>this</b> stays text, and directions can mix: مرحبا بالعالم, שלום עולם.',
  ],
  [0, 'Test commenter', 'This sample is on the second page, and arrived without a reload.'],
  [7, 'Demo author', 'Each thread arrives whole, with its replies.'],
  [
    0,
    'Sample reader',
    'A long address wraps: https://example.com/a/very/long/address/that/would/break/a/narrow/screen',
  ],
  [0, 'Example visitor', 'The address of the page stays as it was, however much you load.'],
  [0, 'Placeholder guest', 'This is the last page of samples, so the button has gone.'],
  [11, 'Demo author', 'Your own comments are kept when the demo restarts.'],
];

export function sampleComments(now: number): StoredComment[] {
  return SAMPLES.map(([parent, author, text], index) => ({
    id: index + 1,
    parent,
    author,
    text,
    date: new Date(now - (SAMPLES.length - index) ** 2 * 1_500_000).toISOString(),
    approved: true,
  }));
}
