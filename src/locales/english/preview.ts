export const previewWords = { preview: 'Preview' };
