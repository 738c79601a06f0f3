export const toolbarTexts = {
  formatting: 'Formatting',
  formatBold: 'Bold',
  formatItalic: 'Italic',
  formatLink: 'Link',
  formatQuote: 'Quote',
  formatCode: 'Code',
  formatList: 'List',
  write: 'Write',
  nothingToPreview: 'Nothing to preview.',
};
