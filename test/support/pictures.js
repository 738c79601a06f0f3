// Sample pictures, and what a reader does with them.
import { crc32, deflateSync } from 'node:zlib';

export const INPUT = 'input[type=file][data-comment-picture]';
export const DESCRIPTION = '[data-comment-picture-description]';
export const SECRET = 'Taken at 12 Sample Street';

function chunk(type, data) {
  const body = Buffer.concat([Buffer.from(type), data]);
  const [length, sum] = [Buffer.alloc(4), Buffer.alloc(4)];
  length.writeUInt32BE(data.length);
  sum.writeUInt32BE(crc32(body));
  return Buffer.concat([length, body, sum]);
}

/** A PNG that is half red and half transparent. Its header may claim a larger square than its pixels fill. */
export function png(name = 'drawing.png', claimedSide = 40) {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 6, 0, 0, 0]);
  for (const at of [0, 4]) header.writeUInt32BE(claimedSide, at);
  const row = Buffer.from([0, ...Array(20).fill([255, 0, 0, 255]).flat(), ...Array(80).fill(0)]);
  const bytes = Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', header),
    chunk('tEXt', Buffer.from(`Comment\0${SECRET}`)),
    chunk('IDAT', deflateSync(Buffer.concat(Array(40).fill(row)))),
    chunk('IEND', Buffer.alloc(0)),
  ]);
  return { name, type: 'image/png', bytes };
}

/** Runs in the page. A landscape whose left half is red, with grain that makes it hard to compress. */
function drawPhoto() {
  const canvas = Object.assign(document.createElement('canvas'), { width: 2000, height: 1500 });
  const context = canvas.getContext('2d');
  let seed = 1;
  const grain = () => (seed = (seed * 48271) % 2147483647) % 90;
  for (let y = 0; y < 1500; y += 10) {
    for (let x = 0; x < 2000; x += 10) {
      context.fillStyle = `rgb(${grain() + (x < 1000 ? 165 : 0)} ${grain()} ${grain() + (x < 1000 ? 0 : 165)})`;
      context.fillRect(x, y, 10, 10);
    }
  }
  return canvas.toDataURL('image/jpeg', 0.9).split(',')[1];
}

let drawn;

/** A JPEG from a phone that was held upright: its EXIF data turns the red half to the top, and tells `SECRET`. */
export async function photo(reader, name = 'IMG_0001.jpg') {
  drawn ??= Buffer.from(await reader.run(drawPhoto), 'base64');
  const turned = Buffer.from('4d4d002a00000008000101120003000000010006000000000000', 'hex');
  const exif = Buffer.concat([Buffer.from('Exif\0\0'), turned, Buffer.from(SECRET)]);
  const segment = Buffer.from([0xff, 0xe1, 0, exif.length + 2]);
  return {
    name,
    type: 'image/jpeg',
    bytes: Buffer.concat([drawn.subarray(0, 2), segment, exif, drawn.subarray(2)]),
  };
}

/** Runs in the page. */
function handOver(selector, way, files) {
  const transfer = new DataTransfer();
  for (const { name, type, base64, padding } of files) {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    transfer.items.add(new File([bytes, new Uint8Array(padding)], name, { type }));
  }
  const input = document.querySelector(selector);
  const box = input.form.querySelector('textarea');
  const init = { bubbles: true, cancelable: true, clipboardData: transfer, dataTransfer: transfer };
  if (way === 'paste') return void box.dispatchEvent(new ClipboardEvent(way, init));
  if (way === 'drop') return void box.dispatchEvent(new DragEvent(way, init));
  input.files = transfer.files;
  input.dispatchEvent(new Event('change', init));
}

/** `way` is `choose`, `paste` or `drop`. A file's `padding` adds that many bytes to it. Does not wait for the result. */
export function give(reader, files, way = 'choose') {
  const packed = files.map(({ bytes, padding = 0, ...file }) => ({
    ...file,
    padding,
    base64: bytes.toString('base64'),
  }));
  return reader.run(handOver, INPUT, way, packed);
}

export function untilThumbnails(reader, count) {
  return reader.until(
    (wanted) =>
      document.querySelectorAll('.comment-thumbnail').length === wanted &&
      !document.querySelector('.comment-thumbnail[aria-busy]'),
    count,
  );
}

/** Adds `files` to the form, and types each one's `description`. */
export async function add(reader, files, way) {
  await reader.page.waitForSelector(INPUT);
  const before = await reader.count('.comment-thumbnail');
  await give(reader, files, way);
  await untilThumbnails(reader, before + files.length);
  for (const [place, { description }] of files.entries()) {
    if (description) await reader.fill(`[aria-label="Describe picture ${before + place + 1}"]`, description);
  }
}

export const descriptions = (reader) =>
  reader.page.$$eval(DESCRIPTION, (all) => all.map(({ value }) => value));

/** Waits until the browser's storage holds `count` pictures. */
export function untilStored(reader, count) {
  return reader.until(async (wanted) => {
    const name = 'comment-elements-pictures';
    if (!(await indexedDB.databases()).some((each) => each.name === name)) return wanted === 0;
    const resultOf = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
    const database = await resultOf(indexedDB.open(name));
    const stored = await resultOf(database.transaction('pictures').objectStore('pictures').count());
    database.close();
    return stored === wanted;
  }, count);
}

/** Runs in the page. A picture's size, and its colours near the top left and the bottom right. */
async function measure(base64) {
  const bitmap = await createImageBitmap(
    new Blob([Uint8Array.from(atob(base64), (each) => each.charCodeAt(0))]),
  );
  const { width, height } = bitmap;
  const context = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d');
  context.drawImage(bitmap, 0, 0);
  const colourAt = (part) => {
    const [red, , blue, alpha] = context.getImageData(width * part, height * part, 1, 1).data;
    return alpha === 0 ? 'none' : red > blue ? 'red' : 'blue';
  };
  return { width, height, colours: [colourAt(0.1), colourAt(0.9)] };
}

export const inspect = (reader, bytes) => reader.run(measure, Buffer.from(bytes).toString('base64'));
