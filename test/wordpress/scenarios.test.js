// Generated scenarios in a real browser, on real WordPress. docs/contributing.md says how to run more.
import { test } from 'node:test';
import { checkSeed, seedsToRun } from '../scenarios/scenario.js';
import { openWordPress } from '../scenarios/wordpress-world.js';
import { useBrowser } from '../support/reader.js';

useBrowser();

for (const seed of seedsToRun('1-10,6193,7033,8166,9053,9107,10148,10423,412734'))
  test(`the page is what a reload would show, with seed ${seed}`, () =>
    checkSeed(seed, openWordPress, Number(process.env.SCENARIO_SHRINK_SECONDS ?? 0)));
