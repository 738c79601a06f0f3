/** Longer than `live` ever waits. */
const POLL_MS = 301_000;

/** Runs in the page. Its clock is ahead by as much as `pollNow` has added in this tab. */
export function installClock() {
  if (Date.now.isAhead) return;
  const now = Date.now;
  Date.now = Object.assign(() => now() + Number(sessionStorage.getItem('test-clock')), { isAhead: true });
}

/** Polls are due by the clock, so moving it on spares a test their pauses. */
export async function pollNow(reader) {
  await reader.rest();
  await reader.run(installClock);
  await reader.run((time) => {
    sessionStorage.setItem('test-clock', Number(sessionStorage.getItem('test-clock')) + time);
    document.dispatchEvent(new Event('visibilitychange'));
  }, POLL_MS);
  await reader.rest();
}
