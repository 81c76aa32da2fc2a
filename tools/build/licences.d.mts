/** The project's licence, then that of each package that holds one of these files. */
export function licenceText(root: string, modules: readonly string[]): string;
