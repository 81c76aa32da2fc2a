// Questions to the level's tree: is this point inside a wall, and which cells does this box touch?
import { allocate } from "./arena";
import { planeAt } from "./level";
import { recordAt, TreeNode } from "./records";
import { blockAt, scene } from "./scene";
import { add, dot, heightOver, integerAt, scale, setInteger, splat, subtract, vectorAt } from "./vector";

/** Of the level's `Contents`. */
const CONTENTS_SOLID = 1;
const CONTENTS_SKY = 2;
/** Units from a wall within which a point counts as inside it: on the wall itself, no ray knows which side it is on. */
const CLEARANCE: f32 = 0.04;

let nodes: usize = 0;
/** The top of the tree, written as a node's child. */
export let root = 0;
/** The smallest subtree that holds the focus, and the blocks that reach into it. */
let focusRoot = 0;
let nearBlocks: usize = 0;
let nearBlockCount = 0;

function packChild(child: i32): i32 {
  if (child >= 0) return child;
  const cell = integerAt(scene.leafCells, ~child);
  const contents = <i32>load<u8>(scene.leafContents + <usize>~child);
  return ~(2 * (cell + 1) + <i32>(cell < 0 || contents === CONTENTS_SOLID || contents === CONTENTS_SKY));
}

export function prepareSpace(): void {
  nodes = allocate((<usize>scene.nodeCount) << 5);
  root = packChild(scene.nodeCount > 0 ? 0 : ~0);
  for (let i = 0; i < scene.nodeCount; i++) {
    const node = recordAt<TreeNode>(nodes, i);
    node.plane = planeAt(integerAt(scene.nodePlanes, i));
    node.front = packChild(integerAt(scene.nodeChildren, 2 * i));
    node.back = packChild(integerAt(scene.nodeChildren, 2 * i + 1));
    node.cell = integerAt(scene.nodeCells, i);
  }
  nearBlocks = allocate((<usize>scene.blockCount) << 2);
}

/** Speeds up `isBuried`, which until the next call may be asked only about points in this box. */
export function focusOn(low: v128, high: v128): void {
  const centre = scale(add(low, high), 0.5);
  const half = add(subtract(high, centre), splat(CLEARANCE));
  focusRoot = root;
  while (focusRoot >= 0) {
    const node = recordAt<TreeNode>(nodes, focusRoot);
    const height = heightOver(node.plane, centre);
    if (abs(height) <= dot(f32x4.abs(node.plane), half)) break;
    focusRoot = height > 0 ? node.front : node.back;
  }
  nearBlockCount = 0;
  for (let i = 0; i < scene.blockCount; i++) {
    const apart = v128.or(f32x4.gt(blockAt(i).low, high), f32x4.lt(blockAt(i).high, low));
    if ((i32x4.bitmask(apart) & 7) === 0) setInteger(nearBlocks, nearBlockCount++, i);
  }
}

function touchesSolid(child: i32, point: v128): bool {
  while (child >= 0) {
    const node = recordAt<TreeNode>(nodes, child);
    const height = heightOver(node.plane, point);
    if (abs(height) < CLEARANCE && touchesSolid(height > 0 ? node.back : node.front, point)) return true;
    child = select(node.front, node.back, height > 0);
  }
  return (~child & 1) !== 0;
}

export function isBuried(point: v128): bool {
  for (let i = 0; i < nearBlockCount; i++) {
    const block = blockAt(integerAt(nearBlocks, i));
    let side = 0;
    while (
      side < block.planeCount &&
      heightOver(vectorAt(scene.blockPlanes, block.firstPlane + side), point) < CLEARANCE
    ) {
      side++;
    }
    if (side === block.planeCount) return true;
  }
  return touchesSolid(focusRoot, point);
}

/** Visits the cells of a subtree that a box may touch. */
export function forEachCell(child: i32, centre: v128, half: v128, visit: (cell: i32) => void): void {
  while (child >= 0) {
    const node = recordAt<TreeNode>(nodes, child);
    if (node.cell >= 0) break;
    const height = heightOver(node.plane, centre);
    if (abs(height) <= dot(f32x4.abs(node.plane), half))
      forEachCell(height > 0 ? node.back : node.front, centre, half, visit);
    child = height > 0 ? node.front : node.back;
  }
  const cell = child >= 0 ? recordAt<TreeNode>(nodes, child).cell : (~child >> 1) - 1;
  if (cell >= 0) visit(cell);
}
