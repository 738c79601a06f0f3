export const pictureTexts = {
  addPicture: 'Add picture',
  describePicture: 'Describe picture {n}',
  removePicture: 'Remove picture {n}',
  pictureAdded: '“{name}” was added.',
  notPicture: '“{name}” is not a picture in a supported format.',
  damagedPicture: '“{name}” is damaged, or this browser cannot read it.',
  pictureTooLarge: '“{name}” is too large (over {megabytes} MB or {megapixels} megapixels).',
  tooManyPictures: '“{name}” was not added. A comment can have up to three pictures.',
  pictureNeedsText: 'Write some text to go with your picture.',
  uploadFailed: 'A picture could not be uploaded. {cause}',
  postTooLarge: 'The comment is too large for the server. Remove a picture or shorten the text.',
};
