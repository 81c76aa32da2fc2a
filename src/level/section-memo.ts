import { haveSameBytes } from "../formats/same-bytes.ts";

/**
 * For a program that writes one build of a level after another, or reads them. An edit leaves most sections as they
 * were, and comparing a section is many times quicker than packing or unpacking it. The levels then share those arrays.
 */
export class SectionMemo<Result> {
  private readonly last = new Map<string, { readonly bytes: Uint8Array; readonly result: Result }>();

  /** What `convert` gives, or what it gave the last time if the section had the same bytes then. */
  convert(name: string, bytes: Uint8Array, convert: () => Result): Result {
    const last = this.last.get(name);
    const result = last && haveSameBytes(last.bytes, bytes) ? last.result : convert();
    this.last.set(name, { bytes, result });
    return result;
  }
}
