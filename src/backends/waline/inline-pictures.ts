// Waline stores no files. Its own client puts a picture into the text, as a data URL.

/** In Waline's schema for MySQL, a comment is a `text` column. No response tells which database a server has. */
const MAX_COMMENT_BYTES = 65_535;
/** For the prefixes and padding of three data URLs. */
const URL_OVERHEAD = 100;
const BYTES_PER_BASE64_CHARACTER = 3 / 4;

/** How many bytes of pictures fit into a comment with this text. */
export function roomBeside(text: string): number {
  const characters = MAX_COMMENT_BYTES - URL_OVERHEAD - new Blob([text]).size;
  return Math.floor(characters * BYTES_PER_BASE64_CHARACTER);
}

export async function dataUrlOf(picture: Blob): Promise<string> {
  const bytes = new Uint8Array(await picture.arrayBuffer());
  return `data:${picture.type};base64,${btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))}`;
}
