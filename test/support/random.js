/** A seeded source of whole numbers: `random(n)` is below `n`. */
export function seeded(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (below) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

export function shuffled(values, random) {
  const copy = [...values];
  for (let index = copy.length - 1; index > 0; index--) {
    const other = random(index + 1);
    [copy[index], copy[other]] = [copy[other], copy[index]];
  }
  return copy;
}

/** For each of `count` comments, the index of an earlier one as its parent, or `null`. */
export function randomParents(count, random, reach = 6) {
  return Array.from({ length: count }, (_, index) =>
    index && random(3) ? index - 1 - random(Math.min(index, reach)) : null,
  );
}
