export const editWords = {
  edit: 'Edit',
  editLabel: 'Your comment',
  save: 'Save',
  cancel: 'Cancel',
  delete: 'Delete',
  confirmDelete: 'Delete this comment?',
  saved: 'Your comment was saved.',
  deleted: 'This comment was deleted.',
};
