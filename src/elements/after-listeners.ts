/**
 * Calls `handle` for a submit event after every other listener has run, wherever and whenever it was added,
 * so that the fields they add are sent and their `preventDefault()` is respected.
 */
export function afterOtherListeners(event: Event, handle: () => void): void {
  const done = new AbortController();
  const finish = (): void => {
    // Once the event is over, the browser is sending the form.
    const canCancel = !done.signal.aborted && event.eventPhase !== Event.NONE;
    done.abort();
    if (canCancel && !event.defaultPrevented) handle();
  };
  const path = event.composedPath();
  const last = (current: Event): void => {
    const isAtTop = event.eventPhase === Event.BUBBLING_PHASE && event.currentTarget === path.at(-1);
    if (current === event && (event.cancelBubble || isAtTop)) finish();
  };
  for (const node of path) {
    for (const capture of [true, false])
      node.addEventListener(event.type, last, { capture, signal: done.signal });
  }
  // No listener runs after `stopImmediatePropagation`, but a microtask does, as soon as the caller has returned.
  event.stopImmediatePropagation = (): void => {
    Event.prototype.stopImmediatePropagation.call(event);
    queueMicrotask(finish);
  };
  setTimeout(() => done.abort());
}
