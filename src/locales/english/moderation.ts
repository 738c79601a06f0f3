export const moderationWords = {
  approve: 'Approve',
  spam: 'Spam',
  trash: 'Trash',
  undo: 'Undo',
  approved: 'Approved.',
  markedSpam: 'Marked as spam.',
  trashed: 'Moved to the trash.',
  undone: 'Undone.',
};
