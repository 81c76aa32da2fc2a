// Saves in the browser's IndexedDB, as text under the key [scope, slot]. It writes off the page's thread, and a write
// that fails changes nothing. These names and that key are what every release finds, so they must stay.
const DATABASE = "halfspace";
const STORE = "saves";
/** Where storage is blocked, some browsers never answer. */
const PATIENCE_MS = 5000;

function open(): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(DATABASE);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
    setTimeout(() => reject(new Error("the browser's storage does not answer")), PATIENCE_MS);
  });
}

/** `use` is given a way to wrap a request's handler, so that what that throws is the reason for the failure. */
async function transact(
  mode: IDBTransactionMode,
  use: (store: IDBObjectStore, guarded: (handler: () => void) => () => void) => void,
): Promise<void> {
  const database = await open();
  try {
    await new Promise((resolve, reject) => {
      const transaction = database.transaction(STORE, mode);
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
      use(transaction.objectStore(STORE), (handler) => () => {
        try {
          handler();
        } catch (error) {
          reject(error);
          transaction.abort();
        }
      });
    });
  } finally {
    database.close();
  }
}

export async function readSlots(scope: string): Promise<Map<string, string>> {
  const slots = new Map<string, string>();
  await transact("readonly", (store, guarded) => {
    // An array sorts after every string.
    const request = store.openCursor(IDBKeyRange.bound([scope], [scope, []]));
    request.onsuccess = guarded(() => {
      const cursor = request.result;
      if (cursor) slots.set(String((cursor.key as IDBValidKey[])[1]), String(cursor.value));
      cursor?.continue();
    });
  });
  return slots;
}

/** `keepAs` is asked about what the slot holds now, and may name another slot to move that to. */
export function writeSlot(
  scope: string,
  slot: string,
  text: string,
  keepAs: (earlier: string) => string | undefined,
): Promise<void> {
  return transact("readwrite", (store, guarded) => {
    const request = store.get([scope, slot]);
    request.onsuccess = guarded(() => {
      const other = request.result === undefined ? undefined : keepAs(String(request.result));
      if (other) store.put(request.result, [scope, other]);
      store.put(text, [scope, slot]);
    });
  });
}

export function deleteSlot(scope: string, slot: string): Promise<void> {
  return transact("readwrite", (store) => store.delete([scope, slot]));
}
