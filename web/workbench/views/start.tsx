import { useEffect, useState } from "preact/hooks";

import { type Listed, forget, listWork } from "../storage";
import { FileButton } from "./parts";

interface Props {
  isLoading: boolean;
  onOpen: (name: string, file: Blob) => void;
  onExample: () => void;
  onEmpty: () => void;
}

/** The empty screen. */
export function Start({ isLoading, onOpen, onExample, onEmpty }: Props) {
  const [earlier, setEarlier] = useState<Listed[]>([]);
  useEffect(() => {
    document.title = "Ingot";
    void listWork().then(setEarlier);
    const paste = ({ clipboardData }: ClipboardEvent) => {
      const text = clipboardData?.getData("text/plain");
      if (text?.trim()) onOpen("Pasted jobs", new Blob([text]));
    };
    document.addEventListener("paste", paste);
    return () => document.removeEventListener("paste", paste);
  }, []);
  const remove = ({ id, name }: Listed) => {
    if (confirm(`Delete “${name}” from this browser? Files that you have saved are not touched.`))
      void forget(id).then(listWork).then(setEarlier);
  };
  return (
    <main class="start">
      <header>
        <h1>Ingot</h1>
        <p>Plan a day's jobs, and see what more gas, or any other resource, would buy.</p>
      </header>
      <section class="card drop" aria-busy={isLoading}>
        <h2>{isLoading ? "Opening…" : "Drop your workbook here"}</h2>
        <p class="quiet">
          An Excel or CSV file with a row for each job. Your file is never changed.
        </p>
        <FileButton primary onFile={(file) => onOpen(file.name, file)}>
          Choose a file
        </FileButton>
        <p class="quiet">Or copy your cells with their headers, and press Ctrl+V.</p>
      </section>
      <div class="buttons">
        <button onClick={onExample}>Open an example</button>
        <button onClick={onEmpty}>Start with an empty table</button>
      </div>
      {earlier.length > 0 && (
        <section class="card">
          <h2>Earlier work in this browser</h2>
          <ul class="list">
            {earlier.map((each) => (
              <li key={each.id}>
                <a href={`#${each.id}`}>{each.name}</a>
                <span class="quiet">
                  {new Date(each.changed).toLocaleString([], {
                    dateStyle: "medium",
                    timeStyle: "short",
                  })}
                </span>
                <button aria-label={`Delete ${each.name}`} onClick={() => remove(each)}>
                  Delete
                </button>
              </li>
            ))}
          </ul>
        </section>
      )}
    </main>
  );
}
