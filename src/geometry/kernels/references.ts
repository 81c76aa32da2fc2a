// Kernels keep records in plain memory, so a reference is an address, and 0 stands for none.

export function none<Reference>(): Reference {
  return changetype<Reference>(0);
}

export function exists<Reference>(reference: Reference): bool {
  return changetype<usize>(reference) !== 0;
}
