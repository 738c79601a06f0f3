/** Shows a picture on a canvas, as a content security policy may forbid an `<img>` with a `blob:` or `data:` URL. */
export async function paint(canvas: HTMLCanvasElement, picture: Blob, longerSide: number): Promise<void> {
  const bitmap = await createImageBitmap(picture);
  draw(canvas, bitmap, longerSide);
  bitmap.close();
}

/** Sizes `canvas` to the shape of `source`, which is scaled down but never up. */
export function draw(
  canvas: HTMLCanvasElement,
  source: ImageBitmap | HTMLCanvasElement,
  longerSide: number,
): CanvasRenderingContext2D {
  const scale = Math.min(1, longerSide / Math.max(source.width, source.height));
  canvas.width = Math.max(1, Math.round(source.width * scale));
  canvas.height = Math.max(1, Math.round(source.height * scale));
  const context = canvas.getContext('2d');
  if (!context) throw new Error('The browser has no memory left for a canvas.');
  context.imageSmoothingQuality = 'high';
  context.drawImage(source, 0, 0, canvas.width, canvas.height);
  return context;
}
