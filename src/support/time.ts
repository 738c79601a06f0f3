/** An ISO 8601 date in milliseconds, or `NaN`. Without a zone it is UTC, so that every reader gets the same. */
export function parseTime(text: string): number {
  return Date.parse(text.replace(/^([\d-]{10})[T ]([\d:.]+)$/, '$1T$2Z'));
}
