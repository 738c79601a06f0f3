/** How long work may keep the page busy before it lets the browser paint and handle input. */
const SLICE_MS = 40;

/** Yields to the browser. `setTimeout` is only the fallback: nested timers wait 4 ms each, and a second in a hidden tab. */
export function nextTask(): Promise<void> {
  return new Promise((resume) => globalThis.scheduler?.postTask(resume) ?? setTimeout(resume));
}

/** Collects `steps`, yielding between time slices, and stops there if `shouldContinue` returns false. Short work runs synchronously. */
export async function inSlices<Step>(
  steps: Iterable<Step>,
  shouldContinue: () => boolean = () => true,
): Promise<Step[]> {
  const taken: Step[] = [];
  let deadline = performance.now() + SLICE_MS;
  for (const step of steps) {
    taken.push(step);
    if (performance.now() < deadline) continue;
    if (!shouldContinue()) break;
    await nextTask();
    deadline = performance.now() + SLICE_MS;
  }
  return taken;
}
