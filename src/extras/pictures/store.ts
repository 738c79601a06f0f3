// The bytes of drafts' pictures. A draft names its pictures, so they have its owner and last as long as it does.
// Storage may be full, blocked or hold anything. None of that may get in the way of posting.
import type { Picture } from '../../discussion/form/form-pictures.js';
import { objectAt, objectsIn } from '../../support/json-values.js';
import { keys, read } from '../../support/storage.js';

const DATABASE = 'comment-elements-pictures';
const STORE = 'pictures';
const VERSION = 1;

function resultOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error ?? new Error('IndexedDB has failed.'));
  });
}

/** Resolves with undefined if storage fails. */
async function withStore<Result>(
  use: (store: IDBObjectStore) => Promise<Result>,
): Promise<Result | undefined> {
  let database: IDBDatabase | undefined;
  try {
    const opening = indexedDB.open(DATABASE, VERSION);
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    database = await resultOf(opening);
    return await use(database.transaction(STORE, 'readwrite').objectStore(STORE));
  } catch {
    return undefined;
  } finally {
    // An open connection would keep the page out of the back/forward cache.
    database?.close();
  }
}

function idsInDrafts(): Set<unknown> {
  const drafts = keys('draft:').map((key) => read(key) ?? {});
  const named = drafts.flatMap(({ pictures, sent }) =>
    [pictures, objectAt(sent).pictures].flatMap(objectsIn),
  );
  return new Set(named.map(({ id }) => id));
}

export async function save({ id, blob, upload }: Picture): Promise<void> {
  if (!blob) return;
  // In a private window, Safari stores no Blob.
  const record = { version: VERSION, type: blob.type, bytes: await blob.arrayBuffer(), upload };
  await withStore(async (store) => idsInDrafts().has(id) && resultOf(store.put(record, id)));
}

export async function load(id: string): Promise<Pick<Picture, 'blob' | 'upload'>> {
  const { version, type, bytes, upload } = objectAt(
    await withStore((store) => resultOf<unknown>(store.get(id))),
  );
  if (version !== VERSION || typeof type !== 'string' || !(bytes instanceof ArrayBuffer)) return {};
  const { url, bytes: limit } = objectAt(upload);
  const isUploaded = typeof url === 'string' && typeof limit === 'number';
  return { blob: new Blob([bytes], { type }), upload: isUploaded ? { url, bytes: limit } : undefined };
}

/** Deletes the pictures that no draft names any more. */
export async function sweep(): Promise<void> {
  await withStore(async (store) => {
    const stored = await resultOf(store.getAllKeys());
    const wanted = idsInDrafts();
    for (const id of stored) if (!wanted.has(id)) store.delete(id);
  });
}
