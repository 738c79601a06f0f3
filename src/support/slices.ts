/** How long work may keep the page busy before it lets the browser paint and handle input. */
const SLICE_MS = 40;

/** Timers are the second choice: in a row they each wait 4 ms, and in a hidden tab a second. */
export function nextTask(): Promise<void> {
  return new Promise((resume) => globalThis.scheduler?.postTask(resume) ?? setTimeout(resume));
}

/** Takes every step, and pauses between slices. `goesOn` is asked before each pause. Short work is done at once. */
export async function inSlices<Step>(
  steps: Iterable<Step>,
  goesOn: () => boolean = () => true,
): Promise<Step[]> {
  const taken: Step[] = [];
  let deadline = performance.now() + SLICE_MS;
  for (const step of steps) {
    taken.push(step);
    if (performance.now() < deadline) continue;
    if (!goesOn()) break;
    await nextTask();
    deadline = performance.now() + SLICE_MS;
  }
  return taken;
}
