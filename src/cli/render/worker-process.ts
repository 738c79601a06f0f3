// The command's end of a worker. A worker is a process, as a thread that runs out of memory can abort the whole command.
import { fork, type ChildProcess } from 'node:child_process';
import type { Job, Message, Report } from './worker.js';

/** The worker's file name after the build. */
const WORKER_FILE = './worker.js';
const LONGEST_LOG = 20_000;

function causeOfEnd(log: string, signal: string | null): string {
  if (/out of memory/i.test(log))
    return 'Rendering it ran out of memory. NODE_OPTIONS=--max-old-space-size=<MB> allows more.';
  return signal ? `Its process was ended by ${signal}, perhaps for lack of memory.` : log.trim();
}

export class WorkerProcess {
  isAlive = true;
  readonly #child: ChildProcess;
  readonly #ended: Promise<Report>;

  private constructor(job: Job) {
    const file = new URL(WORKER_FILE, import.meta.url);
    this.#child = fork(file, [JSON.stringify(job)], { stdio: ['ignore', 'inherit', 'pipe', 'ipc'] });
    let log = '';
    this.#child.stderr?.on('data', (text: Buffer) => (log = (log + text.toString()).slice(-LONGEST_LOG)));
    this.#child.on('error', ({ message }) => (log += message));
    this.#ended = new Promise((resolve) =>
      this.#child.on('close', (code, signal) => {
        this.isAlive = false;
        resolve({ failure: causeOfEnd(log, signal) || `Its process ended with status ${code}.` });
      }),
    );
  }

  /** Rejects if the worker cannot start, as without jsdom, which would fail every page. */
  static async start(job: Job): Promise<WorkerProcess> {
    const worker = new WorkerProcess(job);
    const { failure } = await worker.#nextReport(console.error);
    if (failure) throw new Error(failure);
    return worker;
  }

  /** If the worker dies, that is the page's failure. */
  render(page: string, onNotice: (notice: string) => void): Promise<Report> {
    this.#child.send(page);
    return this.#nextReport(onNotice);
  }

  stop(): void {
    if (this.#child.connected) this.#child.disconnect();
  }

  #nextReport(onNotice: (notice: string) => void): Promise<Report> {
    const report = new Promise<Report>((resolve) =>
      this.#child
        .removeAllListeners('message')
        .on('message', (message: Message) =>
          'report' in message ? resolve(message.report) : onNotice(message.notice),
        ),
    );
    return Promise.race([report, this.#ended]);
  }
}
