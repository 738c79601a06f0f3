// Reads an export as text, in chunks.
import { createReadStream } from 'node:fs';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';

export async function headOf(path: string): Promise<Buffer> {
  for await (const bytes of createReadStream(path)) return bytes as Buffer;
  throw new Error('It is empty.');
}

function charsetOf(head: Buffer): string {
  const start = head.toString('latin1', 0, 300);
  if (start.startsWith('PK\x03\x04') || start.startsWith('ustar', 257))
    throw new Error('It is an archive. Unpack it first.');
  if (start.startsWith('\xff\xfe')) return 'utf-16le';
  return /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(start)?.[1] ?? 'utf-8';
}

export async function* textOfExport(path: string): AsyncIterable<string> {
  const isGzipped = (await headOf(path)).toString('hex', 0, 2) === '1f8b';
  // Errors of either stream reach the loop below.
  const bytes: Readable = isGzipped
    ? pipeline(createReadStream(path), createGunzip(), () => undefined)
    : createReadStream(path);
  let decoder: TextDecoder | undefined;
  for await (const piece of bytes as AsyncIterable<Buffer>) {
    decoder ??= new TextDecoder(charsetOf(piece));
    yield decoder.decode(piece, { stream: true });
  }
}
