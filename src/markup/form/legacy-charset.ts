// A form posts in its page's charset.

/** Returns one character per byte. Scripts can only encode UTF-8, but a link's query is encoded as a form would be. */
function inPageCharset(text: string): string {
  const link = document.createElement('a');
  return text.replace(/[\u0080-\uffff]+/g, (characters) => {
    link.href = `/?${characters}`;
    return link.search
      .slice(1)
      .replace(/%([\dA-F]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  });
}

export function legacyQuery(pairs: string[][]): Blob {
  const escapeByte = (byte: string): string =>
    byte === ' ' ? '+' : `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
  const escape = (text: string): string => inPageCharset(text).replace(/[^\w*.-]/g, escapeByte);
  const query = pairs.map((pair) => pair.map(escape).join('=')).join('&');
  return new Blob([query], { type: 'application/x-www-form-urlencoded' });
}

export function legacyMultipart(data: [name: string, value: string | File][]): Blob {
  const boundary = `comment${crypto.getRandomValues(new Uint32Array(4)).join('')}`;
  const bytes = (text: string): Uint8Array<ArrayBuffer> =>
    Uint8Array.from(inPageCharset(text), (byte) => byte.charCodeAt(0));
  const quote = (text: string): string => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`;
  const parts = data.flatMap(([name, value]) => {
    const head = `--${boundary}\r\nContent-Disposition: form-data; name=${quote(name)}`;
    if (typeof value === 'string') return [bytes(`${head}\r\n\r\n${value}\r\n`)];
    const type = value.type || 'application/octet-stream';
    return [bytes(`${head}; filename=${quote(value.name)}\r\nContent-Type: ${type}\r\n\r\n`), value, '\r\n'];
  });
  return new Blob([...parts, `--${boundary}--\r\n`], { type: `multipart/form-data; boundary=${boundary}` });
}
