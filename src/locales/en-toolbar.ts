export const toolbarTexts = {};
