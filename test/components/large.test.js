import { expect } from '@open-wc/testing';
import { row } from '../fixtures/rows.js';
import { mountRows } from './data.js';

const many = (count) => Array.from({ length: count }, (_, index) => row(index + 2, 0));

describe('a large batch', () => {
  afterEach(() => delete performance.now);

  it('pauses whenever its time is up, so that no task grows with a slow machine', async () => {
    const { list, $ } = await mountRows([row(1, 0)]);
    let clock = 0;
    performance.now = () => (clock += 1000);
    let slices = 0;
    new MutationObserver(() => slices++).observe($('ol'), { childList: true });
    await list.add(many(60));
    expect([list.threads.length, slices]).to.eql([61, 60]);
  });

  it('flashes at both ends and not all the way through', async () => {
    const { list, $ } = await mountRows([row(1, 0)]);
    await list.add(many(200));
    expect([1, 2, 51, 100, 152, 201].map((id) => $(`#comment-${id}`).matches('.comment-flash'))).to.eql([
      false,
      true,
      true,
      false,
      true,
      true,
    ]);
  });
});
