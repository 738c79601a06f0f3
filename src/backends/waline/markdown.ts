export function toHtml(text: string): string {
  return text;
}
