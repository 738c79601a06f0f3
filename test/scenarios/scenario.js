// A scenario is a site and twenty moves, drawn from a seed. A world plays it: see wordpress-world.js and model-world.js.
import fc from 'fast-check';
import { allMoves, basicMoves } from './moves.js';
import { checkEnd } from './oracle.js';
import { History } from './promises.js';

const STEPS = 20;

const sites = fc.record(
  {
    plugin: fc.constantFrom(true, true, false),
    theme: fc.constantFrom('classic', 'blocks', 'older-newer'),
    /** 0 switches paging off. */
    perPage: fc.constantFrom(5, 3, 2, 1, 0),
    firstPage: fc.constantFrom('newest', 'oldest'),
    order: fc.constantFrom('asc', 'desc'),
    /** 1 switches threading off. */
    depth: fc.constantFrom(5, 3, 2, 1),
    moderation: fc.constantFrom('none', 'none', 'first', 'all'),
    cache: fc.boolean(),
    keepsCookies: fc.boolean(),
    /** The page that the reader comes in at, where there is one. 0 is the post's own URL. */
    entry: fc.constantFrom(0, 0, 0, 1, 2),
    /** For each comment, how many before it its parent is, or 0 for a thread. */
    comments: fc.array(fc.constantFrom(0, 0, 0, 1, 2), { maxLength: 16, size: 'max' }),
  },
  { noNullPrototype: true },
);

/** Each of these seeds guards a fault. They are drawn without the extras for writing, or they would play other moves. */
const BASIC_SEEDS = [
  6193, 7033, 8166, 9053, 9107, 10148, 10423, 214270, 408896, 412734, 600026, 700223, 704003, 830381, 900706,
  909854, 1003396,
];

async function play(openWorld, site, drawn) {
  const world = await openWorld(site);
  const notes = { site, steps: 0, limit: STEPS, log: [] };
  try {
    const start = await world.start();
    Object.assign(notes, start, { history: new History(site, start) });
    await fc.asyncModelRun(() => ({ model: notes, real: world }), drawn);
    await checkEnd(notes, world);
    return notes.steps;
  } catch (error) {
    throw new Error([...notes.log, error.message].join('\n'), { cause: error });
  } finally {
    await world.close();
  }
}

/** Throws with the shortest failing scenario that `shrinkSeconds` are enough to find. */
export async function checkSeed(seed, openWorld, shrinkSeconds) {
  let hasFailed = false;
  const writing = !BASIC_SEEDS.includes(seed);
  const commands = fc.commands(writing ? allMoves : basicMoves, {
    maxCommands: 10 * STEPS,
    size: 'max',
    disableReplayLog: true,
  });
  const property = fc.asyncProperty(commands, sites, async (drawn, site) => {
    // Lists of any length are drawn. One that is too short does not count, but shrinking needs such.
    fc.pre([...drawn].length >= 2 * STEPS || hasFailed);
    const steps = await play(openWorld, { ...site, writing }, drawn).catch((error) => {
      hasFailed = true;
      throw error;
    });
    fc.pre(steps === STEPS || hasFailed);
  });
  await fc.assert(property, {
    seed,
    numRuns: 1,
    unbiased: true,
    includeErrorInReport: true,
    ...(shrinkSeconds ? { interruptAfterTimeLimit: shrinkSeconds * 1000 } : { endOnFailure: true }),
  });
}

/** Those that `SCENARIO_SEEDS` names, such as `7,100-399`, or else the `fixed` ones. */
export function seedsToRun(fixed) {
  return (process.env.SCENARIO_SEEDS ?? fixed).split(',').flatMap((part) => {
    const [first, last = first] = part.split('-').map(Number);
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  });
}
