// A form posts in its page's charset, but scripts can only encode UTF-8. Decoding backwards fills the gap.

function encoderFor(charset: string): (text: string) => number[] {
  const decoder = new TextDecoder(charset);
  const table = new Map<string, number[]>();
  const learn = (...bytes: number[]): boolean => {
    const character = decoder.decode(new Uint8Array(bytes));
    const isWhole = [...character].length === 1 && character !== '\ufffd';
    if (isWhole && !table.has(character)) table.set(character, bytes);
    return isWhole;
  };
  for (let lead = 0; lead < 256; lead++) {
    if (!learn(lead)) for (let trail = 0x40; trail < 256; trail++) learn(lead, trail);
  }
  // Browsers send what the charset lacks as a character reference.
  const reference = (character: string): number[] => [
    ...new TextEncoder().encode(`&#${character.codePointAt(0)};`),
  ];
  return (text) => [...text].flatMap((character) => table.get(character) ?? reference(character));
}

export type TextPair = [name: string, value: string];

export function encodeQuery(pairs: TextPair[], charset: string): Blob {
  const encode = encoderFor(charset);
  const escape = (text: string): string =>
    encode(text)
      .map((byte) => `%${byte.toString(16).padStart(2, '0')}`)
      .join('');
  const query = pairs.map(([name, value]) => `${escape(name)}=${escape(value)}`).join('&');
  return new Blob([query], { type: 'application/x-www-form-urlencoded' });
}

export function encodeMultipart(entries: [name: string, value: string | File][], charset: string): Blob {
  const encode = encoderFor(charset);
  const boundary = `comment${crypto.getRandomValues(new Uint32Array(4)).join('')}`;
  const bytes = (text: string): Uint8Array<ArrayBuffer> => new Uint8Array(encode(text));
  const quote = (text: string): string => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`;
  const parts = entries.flatMap(([name, value]) => {
    const head = `--${boundary}\r\nContent-Disposition: form-data; name=${quote(name)}`;
    if (typeof value === 'string') return [bytes(`${head}\r\n\r\n${value}\r\n`)];
    const type = value.type || 'application/octet-stream';
    return [bytes(`${head}; filename=${quote(value.name)}\r\nContent-Type: ${type}\r\n\r\n`), value, '\r\n'];
  });
  return new Blob([...parts, `--${boundary}--\r\n`], { type: `multipart/form-data; boundary=${boundary}` });
}
