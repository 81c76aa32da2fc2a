// Writes the editor's entity definitions, palette and tool textures.
import { writeAtomically } from "../node/disk.ts";
import { projectPath } from "../node/project.ts";
import { editorFiles } from "./files.ts";

for (const [path, content] of editorFiles()) writeAtomically(projectPath(path), content);
