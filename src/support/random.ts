/** 128 cryptographically random bits, in hexadecimal. */
export function randomToken(): string {
  const numbers = [...crypto.getRandomValues(new Uint32Array(4))];
  return numbers.map((number) => number.toString(16).padStart(8, '0')).join('');
}
