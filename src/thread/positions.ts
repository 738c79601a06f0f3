/** WordPress's position classes, each on or off, for a comment's place in the list and among threads. */
export function positionClasses(index: number, threadIndex?: number): Record<string, boolean> {
  const odd = index % 2 === 1;
  const threadOdd = threadIndex !== undefined && threadIndex % 2 === 1;
  return {
    even: !odd,
    odd,
    alt: odd,
    'thread-even': threadIndex !== undefined && !threadOdd,
    'thread-odd': threadOdd,
    'thread-alt': threadOdd,
  };
}
