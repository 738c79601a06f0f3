// Identifies the format of the files that `comment-elements import` writes.
export const FILE_FORMAT = 'comment-elements';
export const FILE_VERSION = 1;
