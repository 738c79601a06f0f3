// These functions are sent to the page, so each stands alone.

/** Sets `window.elapsed` once a frame with the new comment has been painted, in this page or the next. */
export function watchForComment() {
  const isShown = () =>
    [...document.querySelectorAll('.depth-1')]
      .at(-1)
      ?.textContent.includes(JSON.parse(sessionStorage.timed).text);
  const stopAfterPaint = () =>
    setTimeout(() => (window.elapsed ??= Date.now() - JSON.parse(sessionStorage.timed).start));
  // Looking in every frame would take processor time from the server, which the floor does not.
  window.watch = () =>
    new MutationObserver((_, observer) => {
      if (!isShown()) return;
      observer.disconnect();
      requestAnimationFrame(stopAfterPaint);
    }).observe(document, { childList: true, subtree: true });
  const frame = () => (isShown() ? stopAfterPaint() : requestAnimationFrame(frame));
  if (window === top && sessionStorage.timed) requestAnimationFrame(frame);
}

export function clickSubmit() {
  window.stayed = true;
  sessionStorage.timed = JSON.stringify({
    text: document.querySelector('#comment').value,
    start: Date.now(),
  });
  window.watch();
  setTimeout(() => document.querySelector('#submit').click());
}

export async function bareRequest() {
  const form = document.querySelector('#commentform');
  const start = Date.now();
  await (await fetch(form.action, { method: 'POST', body: new URLSearchParams(new FormData(form)) })).text();
  Object.assign(window, { stayed: true, elapsed: Date.now() - start });
}

/** How long the post took on the network, with its redirect. */
export function requestTime() {
  const request = window.stayed
    ? performance.getEntriesByType('resource').findLast(({ name }) => name.includes('wp-comments-post'))
    : performance.getEntriesByType('navigation')[0];
  return request.responseEnd - request.startTime;
}

export async function startUp() {
  const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  document.querySelector('.depth-1').scrollIntoView({ behavior: 'instant' });
  await document.fonts.ready.then(painted);
  let shift = 0;
  new PerformanceObserver((list) => list.getEntries().forEach(({ value }) => (shift += value))).observe({
    type: 'layout-shift',
  });
  const begin = performance.now();
  await import('/js/auto.js');
  await document.querySelector('comment-form').updateComplete.then(painted);
  const start = performance.now() - begin;
  await painted();
  return { start, shift };
}

export async function loadMore() {
  const start = performance.now();
  await document.querySelector('load-more').load();
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  if (document.querySelector('load-more button')) throw new Error('The second half did not load.');
  const end = performance.now();
  const answered = performance
    .getEntriesByType('resource')
    .filter(({ initiatorType }) => initiatorType === 'fetch')
    .map(({ responseEnd }) => responseEnd);
  return { more: end - start, browser: end - Math.min(...answered) };
}
