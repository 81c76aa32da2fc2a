export function isStray(name: string): boolean;
export function listFiles(folder: string): string[];
export function listPaths(folder: string): string[];
