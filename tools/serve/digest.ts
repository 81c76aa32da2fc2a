import { createHash } from "node:crypto";

/** The first digits of a SHA-256 in hexadecimal: enough to tell one version of a file from another. */
export function digest(content: Uint8Array | string): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 16);
}
