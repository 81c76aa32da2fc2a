import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError, printable } from "../../../src/formats/diagnostics.ts";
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

Images put in \`textures\` can be used by name, and \`textures/materials.ini\` says how they look. The manual is in the
package's \`docs\` folder; begin with \`making-levels.md\`.
`;

type ProjectFile = readonly [path: string, content: Uint8Array | string];

function copiesOf(source: string, destination: string): ProjectFile[] {
  if (statSync(source).isFile()) return [[destination, readFileSync(source)]];
  return readdirSync(source).flatMap((name) => copiesOf(join(source, name), join(destination, name)));
}

export function startProject(folder: string): void {
  const map = join(folder, "maps", "first.map");
  const guide = join(folder, "README.md");
  const files = [
    ...copiesOf(projectPath("maps", "room.map"), map),
    ...copiesOf(projectPath("assets", "textures"), join(folder, "textures")),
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
