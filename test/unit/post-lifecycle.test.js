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
    answer: () => ({ kind: 'accepted', isUnconfirmed: true }),
  },
  'led back, though refused': { answer: () => ({ kind: 'accepted', isUnconfirmed: true }) },
  'thanked on a page of its own': {
    stores: true,
    answer: () => ({ kind: 'unknown', reason: new Error('Thanks'), mayBeThanks: true }),
  },
  refused: { answer: () => ({ kind: 'refused', reason: new Error('No'), status: 400 }) },
  'refused with a 500': { answer: () => ({ kind: 'unknown', reason: new Error('No') }) },
  'stored, and then a 500': {
    stores: true,
    isOdd: true,
    answer: () => ({ kind: 'unknown', reason: new Error('No') }),
  },
  'a conflict of another kind': {
    isOdd: true,
    answer: () => ({ kind: 'refused', reason: new Error('No'), status: 409 }),
  },
  previewed: { answer: () => ({ kind: 'preview', element: {} }) },
  'lost on its way': { answer: () => Promise.reject(new Failure('network')) },
  'its answer lost': { stores: true, answer: () => Promise.reject(new Failure('network')) },
  'a gateway’s error': {
    stores: true,
    answer: () => ({ kind: 'unknown', reason: new Failure('status', { status: 502 }) }),
  },
};

const SERVERS = [{ refusesDuplicates: true }, { refusesDuplicates: true, hides: true }, { hides: true }, {}];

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
  const risked = new Set();
  let texts = 0;
  let text = 'Text 0';
  /** The last press was stopped with a warning, so this one sends at the reader's own risk. */
  let isWarned = false;
  /** The text that was set aside as probably stored. This reader takes it back into the box. */
  let offered;
  /** The texts that have left without being refused, since the last warning. */
  const inDoubt = new Set();

  const searcher = (isOffline) => async (attempt) => {
    const fails = isOffline || random(4) === 0;
    log.push(fails ? 'look fails' : 'look');
    if (fails) return { failure: new Failure('network') };
    return { found: copiesOf(attempt.text) && !server.hides ? { state: 'posted', attempt } : undefined };
  };
  const succeed = (attempt) => {
    check(copiesOf(attempt.text) > 0, 'reported as stored, and lost');
    if (attempt.text === text) text = `Text ${++texts}`;
  };

  for (let press = 0; press < PRESSES; press++) {
    if (random(6) === 0) text = `Text ${++texts}`;
    if (random(5) === 0) {
      log.push('reload');
      isWarned = false;
      const attempt = remembered && { ...remembered, known: undefined };
      lifecycle = new PostLifecycle((each) => (remembered = each));
      if (offered === text) lifecycle.markMaybeSent(text);
      const found = attempt && (await lifecycle.resume(attempt, searcher(false), { entries: [] }));
      if (found) succeed(found.attempt);
    }
    const isOffline = random(8) === 0;
    const before = copiesOf(text);
    // A server that contradicts itself can be understood only about a first attempt that it shows.
    const mayBeOdd = lifecycle.state === 'settled' && !server.hides;
    const fates = Object.keys(FATES).filter((name) => mayBeOdd || !FATES[name].isOdd);
    let sent;
    const send = async () => {
      const fate = isOffline ? 'lost on its way' : pick(fates);
      const { stores, answer } = FATES[fate];
      log.push(`${text} ${fate}`);
      const isDuplicate = stores && server.refusesDuplicates && before > 0;
      sent = {
        wasRemembered: remembered?.text === text,
        isCalledDuplicate: isDuplicate && fate === 'accepted',
      };
      if (sent.isCalledDuplicate) return { kind: 'refused', reason: new Error('Duplicate'), status: 409 };
      if (stores && !isDuplicate) stored.push(text);
      return answer();
    };
    const access = {
      send,
      search: searcher(isOffline),
      isOffline: () => isOffline,
      refusesDuplicates: server.refusesDuplicates,
    };
    const attempt = { text, author: 'Sample reader', parent: '', after: 0, known: new Set() };
    const result = await lifecycle.post(attempt, access);
    const isStored = result.state === 'posted' || result.state === 'received';
    log.push(`→ ${result.fate ?? result.state} (${lifecycle.state})`);
    visited.add(lifecycle.state).add(result.fate ?? result.state);

    const hasGrown = copiesOf(text) > before;
    check(!sent || sent.wasRemembered, 'left without being remembered');
    check(sent || isStored || !isWarned, 'stopped twice in a row');
    check(!hasGrown || before === 0 || isWarned || risked.has(text), 'doubled without a warning');
    check(!hasGrown || isStored || result.fate === 'unknown', 'reported as not stored');
    check(
      !sent?.isCalledDuplicate || isStored || offered === text,
      'known to have arrived, and reported as refused',
    );
    check(!sent || !isStored || result.attempt.text === text, 'another text was reported');
    // Whoever has been warned that a text may be held out of sight, and has sent it on, is not warned for ever.
    if (isWarned && (server.hides || offered === text)) risked.add(text);
    isWarned = !sent && !isStored;
    check(!sent || !inDoubt.has(text), 'sent again without a warning');
    if (isWarned) inDoubt.delete(text);
    else if (sent && (result.fate === 'unknown' || result.isUnconfirmed)) inDoubt.add(text);
    if (result.isUnconfirmed) offered = text;
    else if (isStored) succeed(result.attempt);
    // Whatever is stored and still in the box has to be looked for after a reload.
    check(copiesOf(text) === 0 || remembered?.text === text || offered === text, 'forgotten');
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
