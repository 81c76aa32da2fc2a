import type { TreeShape } from "../../src/compiler/geometry/stats.ts";

export type Row = readonly [label: string, value: string | number];

/** Groups of labelled figures, side by side. */
export function formatColumns(...groups: readonly (readonly Row[])[]): string {
  const columns = groups.map((rows) => {
    const cells = rows.map(([label, value]) => [label, String(value)]);
    const width = Math.max(0, ...cells.map(([label, value]) => label.length + value.length)) + 2;
    return { width, lines: cells.map(([label, value]) => label + value.padStart(width - label.length)) };
  });
  const height = Math.max(...columns.map(({ lines }) => lines.length));
  const line = (row: number) => columns.map(({ width, lines }) => (lines[row] ?? "").padEnd(width)).join("      ");
  return Array.from({ length: height }, (_, row) => `  ${line(row)}`.trimEnd()).join("\n");
}

export function treeRows(tree: TreeShape): Row[] {
  return [
    ["nodes", tree.worldNodes],
    ["leaves", tree.worldLeaves],
    ["faces", tree.worldFaces],
    ["mean depth", tree.meanDepth.toFixed(1)],
    ["greatest depth", tree.maxDepth],
    ["cells", tree.cells],
    ["portals", tree.portals],
  ];
}

export function megabytes(bytes: number): string {
  return `${(bytes / 2 ** 20).toFixed(1)} MB`;
}
