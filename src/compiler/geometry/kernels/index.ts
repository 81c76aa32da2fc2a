// The geometry compiler's kernels: all the work on planes, windings and trees. stages.ts is the place to begin.
// They are AssemblyScript because a compile is over before a JavaScript engine has optimised the same code.
export * from "./access";
export * from "./adopted-tree";
export * from "./brush-draft";
export { sendColumns } from "./columns";
export { addDoor } from "./doors";
export { addTrials, newSplitter } from "./split-heuristic";
export * from "./stages";
export { writeModel } from "./table-writer";
export { newTexinfo } from "./texinfo";
