import { spawn } from "node:child_process";
import { once } from "node:events";
import { entryPath } from "../node/project.ts";
import type { Host } from "./static-host.ts";

export interface PlayProcess extends Host {
  stderr(): string;
}

/** Runs `halfspace play` on a free port, as a user would, and waits for its address. */
export function startPlay(...args: string[]): Promise<PlayProcess> {
  return startPlayOf(entryPath("halfspace"), args);
}

/** The same, with another copy of the program, or another Node. */
export function startPlayOf(program: string, args: string[], node = process.execPath): Promise<PlayProcess> {
  return startServer(node, [program, "play", ...args, "--port", "0"]);
}

/** Runs any program that prints its address. */
export async function startServer(program: string, args: string[], cwd?: string): Promise<PlayProcess> {
  const child = spawn(program, args, { cwd, env: { ...process.env, NO_COLOR: "1" } });
  const exit = once(child, "close");
  let stderr = "";
  child.stderr.on("data", (text) => (stderr += text));
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on("data", (text) => {
      const address = /http:\S+/.exec(String(text));
      if (address) resolve(address[0]);
    });
    exit.then(() => reject(new Error(`the server stopped: ${stderr}`)), reject);
  });
  return {
    url,
    stderr: () => stderr,
    async close() {
      child.kill();
      await exit;
    },
  };
}
