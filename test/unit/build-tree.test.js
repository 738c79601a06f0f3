import assert from 'node:assert/strict';
import { it } from 'node:test';
import { buildTree } from '../../src/thread/build-tree.ts';
import { seeded, shuffled } from '../support/random.js';

const draw = (nodes) =>
  nodes.map(({ id, children }) => (children.length ? `${id}(${draw(children)})` : id)).join(' ');
const walk = (nodes, parent) => nodes.flatMap((node) => [{ node, parent }, ...walk(node.children, node)]);
const from = (...parents) => parents.map((parent, index) => ({ id: index + 1, parent }));

it('nests, lifts orphans and breaks each cycle at its oldest member', () => {
  assert.equal(draw(buildTree(from(0, 1, 99, 5, 6, 4, 7, 5))), '1(2) 3 4(6(5(8))) 7');
});

it('drops unapproved comments but the reader’s own, and keeps the first of a repeated id', () => {
  const comments = [
    { id: 1, approved: false },
    { id: '2', parent: 1, text: 'first' },
    { id: 2 },
    { id: 3, parent: 2, approved: false, own: true },
  ];
  const tree = buildTree(comments);
  assert.deepEqual([draw(tree), tree[0].text], ['2(3)', 'first']);
});

it('flattens below the deepest level, each reply following its parent', () => {
  assert.equal(draw(buildTree(from(0, 1, 1, 2, 4), { maxDepth: 2 })), '1(2 4 5 3)');
});

it('sorts by date before id, in either direction', () => {
  const comments = [
    { id: 1, date: '2024-02-01' },
    { id: 2, date: '2024-01-01' },
    { id: 3, parent: 1 },
    { id: 4, parent: 1 },
  ];
  assert.equal(draw(buildTree(comments)), '2 1(3 4)');
  assert.equal(draw(buildTree(comments, { order: 'desc', reverseChildren: true })), '1(4 3) 2');
});

it('takes a chain of 200,000 replies', () => {
  let [node] = buildTree(Array.from({ length: 200_000 }, (_, index) => ({ id: index + 1, parent: index })));
  while (node.children[0]) [node] = node.children;
  assert.equal(node.depth, 200_000);
});

it('holds its rules for any parents, in any input order', () => {
  for (let seed = 0; seed < 300; seed++) {
    const random = seeded(seed);
    const count = 1 + random(40);
    const comments = from(...Array.from({ length: count }, () => random(count + 5))).map((comment) =>
      Object.freeze({ ...comment, date: random(10), approved: random(8) > 0 }),
    );
    const maxDepth = random(2) ? Infinity : 1 + random(4);
    const tree = buildTree(comments, { maxDepth });
    const placed = walk(tree);
    const note = `seed ${seed}`;
    assert.deepEqual(
      placed.map(({ node }) => node.id).sort(),
      comments
        .filter(({ approved }) => approved)
        .map(({ id }) => id)
        .sort(),
      note,
    );
    for (const { node, parent } of placed) {
      assert.equal(node.depth, (parent?.depth ?? 0) + 1, note);
      assert.ok(node.depth <= maxDepth, note);
      if (parent && node.depth < maxDepth) assert.equal(parent.id, node.parent, note);
    }
    assert.deepEqual(buildTree(shuffled([...comments, ...comments], random), { maxDepth }), tree, note);
    assert.deepEqual(
      placed.map(({ node }) => node.id),
      walk(buildTree(comments)).map(({ node }) => node.id),
      note,
    );
  }
});
