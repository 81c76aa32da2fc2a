import { execFile } from "node:child_process";
import { entryPath } from "../node/project.ts";

export interface Outcome {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** A check that did not hold. Any other exception is a fault of the checker. */
export class Failure extends Error {}

export function runNode(script: string, args: readonly string[]): Promise<Outcome> {
  return new Promise((resolve) => {
    execFile(process.execPath, [script, ...args], { maxBuffer: 2 ** 28 }, (error, stdout, stderr) => {
      resolve({ status: !error ? 0 : typeof error.code === "number" ? error.code : -1, stdout, stderr });
    });
  });
}

/** On one thread, because the maps themselves are spread over the cores. */
export function runHalfspace(...args: string[]): Promise<Outcome> {
  return runNode(entryPath("halfspace"), [...args, "--threads", "1"]);
}

/** The standard output of a program that must succeed. */
export async function outputOf(what: string, running: Promise<Outcome>): Promise<string> {
  const { status, stdout, stderr } = await running;
  if (status !== 0) throw new Failure(`${what} failed:\n${`${stdout}${stderr}`.trimEnd()}`);
  return stdout;
}

export function lastLine(text: string): string {
  return text.trimEnd().split("\n").at(-1) ?? "";
}

/** Runs `work` on every item, `jobs` at a time. */
export async function inParallel<Item>(items: readonly Item[], jobs: number, work: (item: Item) => Promise<void>) {
  const waiting = items.values();
  const worker = async () => {
    for (const item of waiting) await work(item);
  };
  await Promise.all(Array.from({ length: jobs }, worker));
}
