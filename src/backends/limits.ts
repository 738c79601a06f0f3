// The most that a list reads from one response. `import` reports a file that is past either.
export const MAX_COMMENTS = 200_000;
export const MAX_MEGABYTES = 64;
