import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError, printable } from "../../../src/formats/diagnostics.ts";
import { listFiles } from "../../build/files.mjs";
import { writeAtomically } from "../../node/disk.ts";
import { projectPath } from "../../node/project.ts";

const GUIDE = `# A Halfspace project

These commands need the Halfspace package installed in this folder, or in one above it.

| Command | What it does |
| --- | --- |
| \`npx halfspace play maps/first.map\` | Plays the map, and follows each save |
| \`npx halfspace compile\` | Writes a \`.level\` beside each map in \`maps\` |
| \`npx halfspace export maps/first.map -o site\` | Makes a web site of the map, for any static host |

To edit the map in TrenchBroom:

1. Copy \`editor/Halfspace\` into TrenchBroom's \`games\` folder: \`%APPDATA%\\TrenchBroom\\games\` on Windows,
   \`~/Library/Application Support/TrenchBroom/games\` on macOS, \`~/.TrenchBroom/games\` on Linux.
2. In its preferences choose Halfspace, and set the game path to this folder.
3. For its Run menu, set the tool \`node\` to the Node.js program, and \`halfspace\` to \`build/node/halfspace.js\` in
   the installed package.

Images put in \`textures\` can be used by name, and \`textures/materials.ini\` says how they look. Models go in
\`meshes\`. The manual is in the package's \`docs\` folder; begin with \`making-levels.md\`.
`;

type ProjectFile = readonly [path: string, content: Uint8Array | string];

function copiesOf(source: string, destination: string): ProjectFile[] {
  return listFiles(source).map((path) => [join(destination, path), readFileSync(join(source, path))]);
}

export function startProject(folder: string): void {
  const map = join(folder, "maps", "first.map");
  const guide = join(folder, "README.md");
  const files: ProjectFile[] = [
    [map, readFileSync(projectPath("maps", "room.map"))],
    // The compiler would find these in the package, but the editor looks only under its game path.
    ...["textures", "meshes"].flatMap((name) => copiesOf(projectPath("assets", name), join(folder, name))),
    ...copiesOf(projectPath("editor"), join(folder, "editor")),
  ];
  const taken = files.find(([path]) => existsSync(path));
  if (taken)
    throw new InputError({ file: taken[0] }, "this file is there already, so nothing was written; name a new folder");
  if (!existsSync(guide)) files.push([guide, GUIDE]);
  for (const [path, content] of files) writeAtomically(path, content);
  console.log(printable(`Started a project in ${folder}. To walk in its first map:`));
  console.log(printable(`  npx halfspace play ${/\s/.test(map) ? `"${map}"` : map}`));
}
