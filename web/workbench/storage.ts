// What the browser keeps: each piece of work with its undo, and the last answer to it.
import type { Step } from "./server";
import type { Study } from "./study/study";

export interface Scenarios {
  studies: Study[];
  current: number;
}

export interface Work {
  id: string;
  present: Scenarios;
  past: Scenarios[];
  future: Scenarios[];
}

export interface Listed {
  id: string;
  name: string;
  changed: number;
}

/** A new search starts from these. */
export interface LastAnswer {
  front: string;
  plan: Step[];
}

interface Stores {
  work: Work;
  list: Listed;
  answers: LastAnswer;
}

const STORES = ["work", "list", "answers"] as const;

function settled<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error ?? new Error("the browser's storage has failed"));
  });
}

let database: Promise<IDBDatabase> | undefined;

async function storeNamed(name: keyof Stores, mode: IDBTransactionMode): Promise<IDBObjectStore> {
  if (!database) {
    const request = indexedDB.open("ingot", 1);
    request.onupgradeneeded = () =>
      STORES.forEach((each) => request.result.createObjectStore(each));
    database = settled(request);
  }
  return (await database).transaction(name, mode).objectStore(name);
}

/** It fails if the browser has no room, or keeps nothing for this page. */
export async function keep<Name extends keyof Stores>(
  name: Name,
  id: string,
  value: Stores[Name],
): Promise<void> {
  const store = await storeNamed(name, "readwrite");
  store.put(value, id);
  await new Promise((resolve, reject) => {
    store.transaction.oncomplete = resolve;
    store.transaction.onabort = reject;
    // A page that is closing gets no later chance.
    store.transaction.commit();
  });
}

export async function kept<Name extends keyof Stores>(
  name: Name,
  id: string,
): Promise<Stores[Name] | undefined> {
  try {
    return (await settled((await storeNamed(name, "readonly")).get(id))) as
      | Stores[Name]
      | undefined;
  } catch {
    return undefined;
  }
}

/** The newest first. */
export async function listWork(): Promise<Listed[]> {
  try {
    const all = (await settled((await storeNamed("list", "readonly")).getAll())) as Listed[];
    return all.sort((one, other) => other.changed - one.changed);
  } catch {
    return [];
  }
}

export async function forget(id: string): Promise<void> {
  for (const name of STORES) await settled((await storeNamed(name, "readwrite")).delete(id));
}
