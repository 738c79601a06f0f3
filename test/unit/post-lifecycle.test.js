// Seeded sessions of one form against a model of a server, with every kind of answer and loss.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import { Failure } from '../../src/backends/failure.ts';
import { PostLifecycle } from '../../src/discussion/form/post-lifecycle.ts';
import { stateAfter } from '../../src/discussion/form/post-states.ts';
import { seeded } from '../support/random.js';

const SESSIONS = 3000;
const PRESSES = 12;

/** What may become of a request: whether it is stored, and what comes back. */
const FATES = {
  accepted: { stores: true, answer: () => ({ kind: 'accepted' }) },
  'led back without a word': {
    stores: true,
    answer: () => ({ kind: 'accepted', doubt: new Failure('unreadable') }),
  },
  'led back, though refused': { answer: () => ({ kind: 'accepted', doubt: new Failure('unreadable') }) },
  'thanked on a page of its own': {
    stores: true,
    answer: () => ({ kind: 'unknown', reason: new Error('Thanks'), mayBeThanks: true }),
  },
  refused: { answer: () => ({ kind: 'refused', reason: new Error('No'), status: 400 }) },
  'refused with a 500': { answer: () => ({ kind: 'unknown', reason: new Error('No') }) },
  previewed: { answer: () => ({ kind: 'preview', element: {} }) },
  'lost on its way': { answer: () => Promise.reject(new Failure('network')) },
  'its answer lost': { stores: true, answer: () => Promise.reject(new Failure('network')) },
  'a gateway’s error': {
    stores: true,
    answer: () => ({ kind: 'unknown', reason: new Failure('status', { status: 502 }) }),
  },
};

/** A server that `hides` what it holds either refuses a duplicate, or is known not to. */
const SERVERS = [
  { refusesDuplicates: true },
  { refusesDuplicates: true, hides: true },
  { storesDuplicates: true, hides: true },
  {},
];

async function play(seed, visited) {
  const random = seeded(seed);
  const pick = (values) => values[random(values.length)];
  const server = pick(SERVERS);
  const log = [`seed ${seed}`, JSON.stringify(server)];
  const check = (holds, what) => assert.ok(holds, `${what}: ${log.join(', ')}`);
  const stored = [];
  const copiesOf = (text) => stored.filter((each) => each === text).length;
  let remembered;
  let lifecycle = new PostLifecycle((attempt) => (remembered = attempt));
  let text = 'Text 0';
  /** Whether the reader has been stopped over this text, and so sends it again at their own risk. */
  let isWarned = false;

  const searcher = (isOffline) => async (attempt) => {
    const fails = isOffline || random(4) === 0;
    log.push(fails ? 'look fails' : 'look');
    if (fails) return { failure: new Failure('network') };
    return { found: copiesOf(attempt.text) && !server.hides ? { state: 'posted', attempt } : undefined };
  };
  const emptyBox = (attempt) => {
    check(copiesOf(attempt.text) > 0, 'reported as stored, and lost');
    check(attempt.text === text, 'another text was reported');
    [text, isWarned] = [`Text ${stored.length}`, false];
  };

  for (let press = 0; press < PRESSES; press++) {
    if (random(5) === 0) {
      log.push('reload');
      const attempt = remembered && { ...remembered, known: undefined };
      lifecycle = new PostLifecycle((each) => (remembered = each));
      const found = attempt && (await lifecycle.resume(attempt, searcher(false), { entries: [] }));
      if (found) emptyBox(found.attempt);
    }
    const isOffline = random(8) === 0;
    const before = copiesOf(text);
    let wasSent = false;
    const send = async () => {
      check(remembered?.text === text, 'left without being remembered');
      wasSent = true;
      const name = isOffline ? 'lost on its way' : pick(Object.keys(FATES));
      const { stores, answer } = FATES[name];
      log.push(name);
      const isDuplicate = stores && server.refusesDuplicates && before > 0;
      if (isDuplicate && name === 'accepted')
        return { kind: 'refused', reason: new Error('Duplicate'), status: 409 };
      if (stores && !isDuplicate) stored.push(text);
      return answer();
    };
    const line = {
      send,
      search: searcher(isOffline),
      isOffline: () => isOffline,
      storesDuplicates: server.storesDuplicates,
    };
    const result = await lifecycle.post(
      { text, author: 'Sample reader', parent: '', after: 0, known: new Set() },
      text,
      line,
    );
    log.push(`→ ${result.fate ?? result.state} (${lifecycle.state})`);
    visited.add(lifecycle.state).add(result.fate ?? result.state);

    check(copiesOf(text) <= 1 || isWarned, 'doubled without a warning');
    if (result.state === 'posted' || result.state === 'received') emptyBox(result.attempt);
    else if (!wasSent) isWarned = true;
    else if (result.fate !== 'unknown') check(copiesOf(text) === before, 'reported as not stored');
    // Whatever is stored and still in the box has to be looked for after a reload.
    check(copiesOf(text) === 0 || remembered?.text === text, 'forgotten');
  }
}

it('doubles, loses and misreports nothing, under any order of answers, losses and resends', async () => {
  const visited = new Set();
  for (let seed = 0; seed < SESSIONS; seed++) await play(seed, visited);
  assert.deepEqual([...visited].sort(), [
    'notFound',
    'posted',
    'previewed',
    'received',
    'refused',
    'settled',
    'unknown',
    'unsent',
    'warned',
  ]);
});

it('has the transitions that the manual lists', () => {
  const lines = readFileSync('docs/architecture.md', 'utf8').split('\n');
  const start = lines.findIndex((line) => /^\| state .*`stored`/.test(line));
  const [head, , ...rows] = lines.slice(start, start + 6).map((line) =>
    line
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.replace(/[`\s]/g, '')),
  );
  assert.equal(rows.length, 4);
  for (const [state, ...cells] of rows) {
    for (const [column, next] of cells.entries()) {
      if (next) assert.equal(stateAfter(state, head[column + 1]), next);
      else assert.throws(() => stateAfter(state, head[column + 1]));
    }
  }
});
