import { printable } from "../../../src/formats/diagnostics.ts";
import { openFile } from "../../node/compile.ts";
import type { Project } from "../../project/open.ts";
import { demoMap } from "../../serve/app.ts";
import { appFiles, exportSite } from "../../serve/export.ts";
import { checkSiteFolder, writeSiteFolder } from "../../serve/site-folder.ts";
import type { ExportFlags } from "../commands/export.ts";
import { compileSettings, projectOf } from "../compile-options.ts";
import { megabytes } from "../table.ts";
import { withTerminalLog } from "../terminal.ts";

export async function exportAny(file: string | undefined, flags: ExportFlags): Promise<void> {
  const project = await projectOf(file);
  const app = await appFiles(project?.definition);
  // The wrong folder is refused before a long compile, rather than after it.
  checkSiteFolder(flags.output, app);
  const summary = project ? await exportGame(project, file, app, flags) : await exportLevel(file ?? demoMap(), flags);
  console.log(printable(`Wrote the site to ${flags.output}; ${summary}.`));
}

async function exportLevel(path: string, flags: ExportFlags): Promise<string> {
  const { level } = await withTerminalLog((log) => openFile(path, compileSettings(flags), log));
  return `its level is ${megabytes(await exportSite(level, flags.map ?? path, flags.output))}`;
}

async function exportGame(
  project: Project,
  first: string | undefined,
  app: ReadonlyMap<string, Uint8Array | string>,
  flags: ExportFlags,
): Promise<string> {
  const { projectSite } = await import("../../project/site.ts");
  const { site, levelCount } = await withTerminalLog((log) => projectSite(project, first, compileSettings(flags), log));
  writeSiteFolder(flags.output, new Map([...app, ...site]));
  const { name, title = name } = project.definition;
  return `${title} is ${megabytes(site.bytes)}, with ${levelCount} ${levelCount === 1 ? "level" : "levels"}`;
}
