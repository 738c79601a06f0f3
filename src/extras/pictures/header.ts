// Reads a picture's format and size without decoding it: a small file can claim more pixels than a phone has memory for.

export interface Header {
  format: 'jpeg' | 'png' | 'gif' | 'webp' | 'bmp' | 'heif';
  pixels: number;
}

/** HEIC and AVIF state their sizes in a box near the start. */
const HEAD_LENGTH = 65_536;
const START_OF_FRAME = [0xc0, 0xc1, 0xc2, 0xc3, 0xc5, 0xc6, 0xc7, 0xc9, 0xca, 0xcb, 0xcd, 0xce, 0xcf];
const JPEG_END = [0xff, 0xd9];
const PNG_END = [...'IEND'].map((letter) => letter.charCodeAt(0));

/** Firefox and WebKit decode a file that is cut short, and leave the rest of the picture blank. */
function checkEnd(view: DataView, mark: number[], from: number): void {
  const bytes = new Uint8Array(view.buffer, from);
  const startsMark = (byte: number, at: number): boolean =>
    byte === mark[0] && mark.every((wanted, place) => bytes[at + place] === wanted);
  // From the end, where the mark nearly always is. Phones may append a video or a second picture.
  if (bytes.findLastIndex(startsMark) < 0) throw new RangeError('The file is cut short.');
}

function jpegPixels(view: DataView): number {
  let at = 2;
  while (view.getUint8(at) !== 0xff || !START_OF_FRAME.includes(view.getUint8(at + 1))) {
    // Decoders skip padding and stray bytes between segments.
    const isSegment = view.getUint8(at) === 0xff && ![0, 0xff].includes(view.getUint8(at + 1));
    at += isSegment ? 2 + view.getUint16(at + 2) : 1;
  }
  checkEnd(view, JPEG_END, at);
  return view.getUint16(at + 5) * view.getUint16(at + 7);
}

function pngPixels(view: DataView): number {
  checkEnd(view, PNG_END, 0);
  return view.getUint32(16) * view.getUint32(20);
}

function webpPixels(view: DataView, chunk: string): number {
  const bitsAt = (offset: number, count: number, shift = 0): number =>
    (view.getUint32(offset, true) >>> shift) % 2 ** count;
  if (chunk === 'VP8X') return (bitsAt(24, 24) + 1) * (bitsAt(27, 24) + 1);
  if (chunk === 'VP8L') return (bitsAt(21, 14) + 1) * (bitsAt(21, 14, 14) + 1);
  return bitsAt(26, 14) * bitsAt(28, 14);
}

/** The file may also hold tiles and a thumbnail. */
function heifPixels(view: DataView, head: string): number {
  const sizes = [...head.matchAll(/\0\0\0.ispe/gs)].map(
    ({ index }) => view.getUint32(index + 12) * view.getUint32(index + 16),
  );
  return Math.max(0, ...sizes);
}

/** Undefined if the bytes are no raster picture of a known format. Throws if the file is cut short. */
export function headerOf(bytes: ArrayBuffer): Header | undefined {
  const view = new DataView(bytes);
  const head = Array.from(new Uint8Array(bytes.slice(0, HEAD_LENGTH)), (byte) =>
    String.fromCharCode(byte),
  ).join('');
  if (head.startsWith('\xff\xd8\xff')) return { format: 'jpeg', pixels: jpegPixels(view) };
  if (head.startsWith('\x89PNG')) return { format: 'png', pixels: pngPixels(view) };
  if (/^GIF8[79]a/.test(head))
    return { format: 'gif', pixels: view.getUint16(6, true) * view.getUint16(8, true) };
  if (/^RIFF.{4}WEBP/s.test(head)) return { format: 'webp', pixels: webpPixels(view, head.slice(12, 16)) };
  if (/^BM.{4}\0{4}/s.test(head))
    return { format: 'bmp', pixels: Math.abs(view.getInt32(18, true) * view.getInt32(22, true)) };
  if (/^.{4}ftyp(avi[fs]|hei[cx]|m[is]f1)/s.test(head))
    return { format: 'heif', pixels: heifPixels(view, head) };
  return undefined;
}
