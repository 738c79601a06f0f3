import { cpus } from 'node:os';

export const quantile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.floor(values.length * share)];
export const median = (values) => quantile(values, 0.5);

export const middleHalf = (ratios) =>
  `middle half ${quantile(ratios, 0.25).toFixed(2)}–${quantile(ratios, 0.75).toFixed(2)}`;

export function printMachine(browserVersion) {
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}, ${browserVersion}`);
}

/** Prints a figure beside its target. A miss makes the run fail. */
export function check(name, value, limit, detail = '') {
  const isMet = value <= limit;
  console.log(`${isMet ? 'met   ' : 'MISSED'} ${name}: ${value.toFixed(2)} (at most ${limit}) ${detail}`);
  if (!isMet) process.exitCode = 1;
}
