export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function codeOf(error: unknown): unknown {
  return error instanceof Error && 'code' in error ? error.code : undefined;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** Shows a job's progress: on one line in a terminal, and periodically in a log. */
export class Progress {
  #shownAt = process.stderr.isTTY ? 0 : Date.now();

  show(message: string): void {
    const { isTTY } = process.stderr;
    if (Date.now() - this.#shownAt < (isTTY ? 100 : 2000)) return;
    this.#shownAt = Date.now();
    if (isTTY) process.stderr.write(`\r\x1b[K${message}`);
    else console.log(message);
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }
}
