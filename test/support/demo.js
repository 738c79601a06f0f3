import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Starts the demo with comments of its own, or with those in `file`. */
export async function startDemo(t, file) {
  const folder = mkdtempSync(join(tmpdir(), 'demo-'));
  file ??= join(folder, 'comments.json');
  const child = spawn(process.execPath, ['--import', 'tsx', 'demo/server.ts'], {
    env: { ...process.env, PORT: '0', DEMO_DATA: file },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const kill = () => (child.kill('SIGKILL'), exited);
  t.after(() => kill().then(() => rmSync(folder, { recursive: true })));
  const [line] = await Promise.race([
    once(child.stdout, 'data'),
    exited.then(() => Promise.reject(new Error('The demo did not start.'))),
  ]);
  return { url: /http\S+(?=\/)/.exec(line)[0], file, kill };
}
