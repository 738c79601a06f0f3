export const pictureTexts = {};
