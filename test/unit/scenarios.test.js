// Generated scenarios on the list's model, with no browser. docs/contributing.md says how to run more.
import { test } from 'node:test';
import { openModel } from '../scenarios/model-world.js';
import { checkSeed, seedsToRun } from '../scenarios/scenario.js';

const SHRINK_SECONDS = 10;

test('the model’s list is what a reload would show', async () => {
  for (const seed of seedsToRun(
    '1-2000,214270,408896,412734,600026,700223,704003,830381,900706,909854,1003396',
  ))
    await checkSeed(seed, openModel, SHRINK_SECONDS);
});
