export interface StoredPicture {
  name: string;
  description: string;
  base64: string;
}

export interface StoredComment {
  id: number;
  parent: number;
  author: string;
  text: string;
  date: string;
  approved: boolean;
  /** Lets the writer see their comment while it is held. */
  key?: string;
  /** A hash of the secret that lets the writer change the comment. */
  proof?: string;
  edited?: boolean;
  pictures?: StoredPicture[];
  /** A hash for each reader who likes the comment. */
  likes?: string[];
  /** A trashed comment stays in the file, so that its id is not reused. */
  trashed?: boolean;
}
