// Files from the user's own disk, dropped or picked. They go to a worker on this page and nowhere else.
import { make } from "../dom.ts";
import { type DroppedFile, droppedSource } from "./dropped-source.ts";
import type { Loader } from "./loader.ts";

async function filesUnder(entry: FileSystemEntry): Promise<DroppedFile[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ path: entry.fullPath.slice(1), file }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: DroppedFile[][] = [];
  // A folder is listed in batches, the last of them empty.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return found.flat();
    found.push(...(await Promise.all(batch.filter(({ name }) => !name.startsWith(".")).map(filesUnder))));
  }
}

/** Must be called during the drop event, after which the items are gone. */
async function filesOf({ items }: DataTransfer): Promise<DroppedFile[]> {
  const found = [...items].map((item) => {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    return entry?.isDirectory ? filesUnder(entry) : file ? [{ path: file.name, file }] : [];
  });
  return (await Promise.all(found)).flat();
}

export function acceptDrops(root: HTMLElement, loader: Loader, isWanted: () => boolean, signal: AbortSignal): void {
  const onDrag = (event: DragEvent) => {
    if (!isWanted() || !event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    root.classList.toggle("dragging", event.type === "dragover");
    if (event.type !== "drop") return;
    root.focus({ preventScroll: true });
    const files = filesOf(event.dataTransfer);
    void loader.open(async (emit, cancelled) => droppedSource(await files)(emit, cancelled));
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) root.addEventListener(type, onDrag, { signal });
}

export function pickFiles(what: "files" | "folder", loader: Loader): void {
  const input = Object.assign(make("input"), { type: "file", multiple: true, webkitdirectory: what === "folder" });
  input.onchange = () => {
    const files = [...(input.files ?? [])].map((file) => ({ path: file.webkitRelativePath || file.name, file }));
    if (files.length > 0) void loader.open(droppedSource(files));
  };
  input.click();
}
