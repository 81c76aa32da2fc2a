// The memory that a module of kernels runs in.

/** In pages of 64 KB: 2 GB, which is what the kernels are built for, and 256 MB. */
const MAX_PAGES = 32768;
const MIN_MAX_PAGES = 4096;

/**
 * A memory that may grow as far as the device allows. Address space for its maximum is reserved at once, and iOS
 * refuses large reservations, so the maximum is halved until one is granted.
 */
export function createMemory(initialPages: number, shared = false): WebAssembly.Memory {
  for (let maximum = MAX_PAGES; ; maximum /= 2) {
    try {
      return new WebAssembly.Memory({ initial: initialPages, maximum, shared });
    } catch (error) {
      if (maximum <= MIN_MAX_PAGES) throw error;
    }
  }
}

/** The kernels' only deliberate trap is for memory. */
export function isOutOfMemory(error: unknown): boolean {
  return error instanceof WebAssembly.RuntimeError && /unreachable/i.test(error.message);
}
