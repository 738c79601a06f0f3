// Reads an export in chunks, gzipped or not.
import { isUtf8 } from 'node:buffer';
import { closeSync, createReadStream, openSync, readSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { codeOf } from '../report.js';

function isGzipped(path: string): boolean {
  const [file, bytes] = [openSync(path, 'r'), Buffer.alloc(2)];
  try {
    readSync(file, bytes);
  } finally {
    closeSync(file);
  }
  return bytes.toString('hex') === '1f8b';
}

export function bytesOfExport(path: string): Readable {
  // Errors of either stream reach the reader of the last.
  return isGzipped(path)
    ? pipeline(createReadStream(path), createGunzip(), () => undefined)
    : createReadStream(path);
}

export async function headOf(path: string): Promise<Buffer> {
  for await (const bytes of bytesOfExport(path)) return bytes as Buffer;
  throw new Error('It is empty.');
}

function charsetOf(head: Buffer): string {
  const start = head.toString('latin1', 0, 300);
  if (start.startsWith('PK\x03\x04') || start.startsWith('ustar', 257))
    throw new Error('It is an archive. Unpack it first.');
  if (start.startsWith('\xff\xfe')) return 'utf-16le';
  return /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(start)?.[1] ?? 'utf-8';
}

/** The decoder does not say where it has failed. */
async function firstLineWithoutUtf8(path: string): Promise<number> {
  let number = 0;
  const input = bytesOfExport(path).setEncoding('latin1');
  for await (const line of createInterface({ input, crlfDelay: Infinity })) {
    number++;
    if (!isUtf8(Buffer.from(line, 'latin1'))) break;
  }
  input.destroy();
  return number;
}

export async function* textOfExport(path: string): AsyncIterable<string> {
  let decoder: TextDecoder | undefined;
  try {
    for await (const piece of bytesOfExport(path) as AsyncIterable<Buffer>) {
      decoder ??= new TextDecoder(charsetOf(piece), { fatal: true });
      yield decoder.decode(piece, { stream: true });
    }
  } catch (cause) {
    if (codeOf(cause) !== 'ERR_ENCODING_INVALID_ENCODED_DATA') throw cause;
    if (decoder?.encoding !== 'utf-8') throw new Error(`It is not valid ${decoder?.encoding}.`, { cause });
    throw new Error(
      `Line ${await firstLineWithoutUtf8(path)} has bytes that are not UTF-8. If the whole file is Latin-1, ` +
        'convert it with “iconv -f windows-1252 -t utf-8”. To drop a few stray bytes, use “iconv -c -f utf-8 -t utf-8”.',
      { cause },
    );
  }
}

export async function wholeTextOf(path: string): Promise<string> {
  let text = '';
  for await (const piece of textOfExport(path)) text += piece;
  return text;
}
