/** Runs at most `size` tasks at a time, in the order given. */
export class Pool {
  #running = 0;
  readonly #waiting: (() => void)[] = [];

  constructor(readonly size: number) {}

  async run<Result>(task: () => Promise<Result>): Promise<Result> {
    if (this.#running < this.size) this.#running++;
    else await new Promise<void>((start) => this.#waiting.push(start));
    try {
      return await task();
    } finally {
      // The place goes straight to the next task, so that no newer one can take it first.
      const next = this.#waiting.shift();
      if (next) next();
      else this.#running--;
    }
  }
}
