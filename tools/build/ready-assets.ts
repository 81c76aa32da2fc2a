// Decodes Halfspace's own meshes and sprites once, as a step of the build. tools/node/ready-assets.ts reads the results.
import { Log } from "../../src/compiler/log.ts";
import { loadGltf } from "../../src/compiler/meshes/gltf.ts";
import { toReadyMesh } from "../../src/compiler/meshes/ready-mesh.ts";
import { Search } from "../../src/compiler/search.ts";
import { readRequired } from "../../src/formats/files.ts";
import { decodeImage } from "../../src/formats/image/decode.ts";
import { diskFiles } from "../node/disk.ts";
import { ASSET_FOLDER, READY_FOLDERS, writeReady } from "../node/ready-assets.ts";

for (const folder of READY_FOLDERS) {
  for (const { name } of diskFiles.list(`${ASSET_FOLDER}/${folder}`)) {
    const file = `${ASSET_FOLDER}/${folder}/${name}`;
    if (!/^[^.].*\.(png|glb)$/.test(name)) continue;
    const bytes = readRequired(diskFiles, file);
    const report = new Log();
    const decoded = name.endsWith(".png")
      ? await decodeImage(bytes, file)
      : toReadyMesh(await loadGltf({ file, bytes }, { search: new Search(diskFiles, file), report }));
    // What there is to say of a file must be said in every compile that uses it.
    if (decoded && report.diagnostics.length === 0) writeReady(file, bytes, decoded);
  }
}
