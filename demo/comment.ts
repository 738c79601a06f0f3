export interface StoredComment {
  id: number;
  parent: number;
  author: string;
  text: string;
  date: string;
  approved: boolean;
  /** Lets the writer see their comment while it is held. */
  key?: string;
  /** A hash of the secret that lets the writer change it. */
  proof?: string;
  edited?: boolean;
  /** A hash for each reader who likes it. */
  likes?: string[];
  /** It stays in the file, so that its id is not used again. */
  trashed?: boolean;
}
