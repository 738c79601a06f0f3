import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

/** Whether something answers at `url`. */
export const answers = (url) => fetch(url, { redirect: 'manual' }).then(Boolean, () => false);

/** Gets JSON, or posts it if there is a `body`. */
export async function call(url, body) {
  const headers = { 'content-type': 'application/json' };
  const response = await fetch(url, body && { method: 'POST', headers, body: JSON.stringify(body) });
  if (!response.ok) throw new Error(`${url}: ${response.status} ${await response.text()}`);
  return response.json();
}

/**
 * Calls `setUp` with a temporary folder and a `run` that starts a process and waits until `isUp`.
 * Resolves with what `setUp` returns, plus a `stop` that ends the processes and removes the folder.
 */
export async function throwaway(name, setUp) {
  const folder = mkdtempSync(join(tmpdir(), `${name}-`));
  const children = [];
  const isRunning = (child) => child.exitCode === null && child.signalCode === null;
  const cleanUp = () => {
    for (const child of children.filter(isRunning)) process.kill(-child.pid, 'SIGKILL');
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  };
  const stop = async () => {
    const exits = children.filter(isRunning).map((child) => once(child, 'exit'));
    process.off('exit', cleanUp);
    cleanUp();
    await Promise.all(exits);
  };
  const run = async (command, args, { env, isUp }) => {
    const child = spawn(command, args, {
      cwd: folder,
      detached: true,
      env: { PATH: process.env.PATH, ...env },
    });
    let output = '';
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (text) => (output = (output + text).slice(-4000)));
    await once(child, 'spawn');
    children.push(child);
    for (let tries = 0; !(await isUp()); tries++) {
      if (tries > 1200 || !isRunning(child)) throw new Error(`${command} did not start.\n${output}`);
      await sleep(50);
    }
  };
  process.on('exit', cleanUp);
  try {
    return { ...(await setUp({ folder, run })), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
