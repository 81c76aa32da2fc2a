// A converted level in a three.js scene. The .glb has what is drawn, and the .level says what can be seen and how it is lit.
import { cellGraph, cellsInBox, lightAt, visibleCells } from "halfspace/level";
import { AnimationMixer, Box3, PerspectiveCamera, Quaternion, Scene, Vector3 } from "three";
import { createGridLight, useBakedLight } from "./baked-light.js";
import { aimCamera, fromThree, toEuler, toThree } from "./space.js";

/** In units. An eye on the map's grid is level with walls' corners, and software WebGL then garbles their triangles. */
const OFF_GRID = [1 / 16, 1 / 40, 1 / 64];

export class LevelView {
  scene = new Scene();
  camera = new PerspectiveCamera(60, 1, 1 / 32, 2000);
  /** The doors that have not moved, and so hide what is behind their portals. */
  shutDoors = [];
  /** The nodes that may move, each with its cells and its light. */
  bodies = [];
  /** The bodies that the game moves. */
  entities = [];

  constructor(level, gltf, game) {
    const { cellCount, styles } = gltf.scene.userData;
    const { cells, portals } = cellGraph(level);
    if (cellCount !== cells.length) throw new Error("the .glb is not of this .level; convert it again");
    Object.assign(this, { level, game, styles, doors: new Set(portals.flatMap(({ doors }) => doors)) });
    this.scene.add(gltf.scene).updateMatrixWorld();

    // The scene's children are the level's entities, in order. The first is the world, and its children are the clusters.
    const nodes = gltf.scene.children;
    this.clusters = nodes[0].children;
    const ownColors = createGridLight();
    nodes[0].traverse(({ material }) => material && useBakedLight(material, ownColors));
    const inGame = new Map(game.entities.map((entity) => [entity.id, entity]));
    for (const [id, node] of nodes.entries()) {
      if (id === 0 || !node.getObjectByProperty("isMesh", true)) continue;
      const body = this.addBody(node);
      const entity = id < level.entities.length && inGame.get(id);
      if (entity) this.entities.push({ entity, body, offset: node.position.clone().sub(toThree(entity.origin)) });
    }

    this.mixer = new AnimationMixer(gltf.scene);
    for (const clip of gltf.animations) this.mixer.clipAction(clip).play();
    this.followGame();
  }

  /** From now on a node is culled by the portals and lit from the grid. */
  addBody(node) {
    const body = { node, light: createGridLight(), materials: [], sprites: [], margin: 0, isRemoved: false };
    node.traverse((part) => {
      if (!part.isMesh) return;
      if (!part.material.isShaderMaterial) part.material = part.material.clone();
      useBakedLight(part.material, body.light);
      body.materials.push(part.material);
      if (["upright", "view"].includes(part.userData.orientation)) body.sprites.push(part);
      // What bends or turns by itself may reach out of the box that it has now.
      if (part.isSkinnedMesh || part.userData.orientation) {
        body.margin = new Box3().setFromObject(node).getSize(new Vector3()).length();
        part.frustumCulled = false;
      }
    });
    this.bodies.push(body);
    return body;
  }

  /** Call after the game has stepped. */
  followGame() {
    const present = new Set(this.game.entities);
    this.shutDoors = [];
    for (const { entity, body, offset } of this.entities) {
      body.isRemoved = !present.has(entity);
      body.node.position.copy(toThree(entity.origin).add(offset));
      body.node.rotation.copy(toEuler(entity.angles));
      // A brush entity's origin is how far it has moved.
      const isHome = [...entity.origin, ...entity.angles].every((part) => part === 0);
      const isShut = this.doors.has(entity.id) && isHome && !body.isRemoved;
      if (isShut) this.shutDoors.push(entity.id);
      // Where depths tie, a shut door must hide the edge of its frame, and one that has slid into a wall must not show.
      const away = isShut ? -1 : 1;
      for (const material of body.materials)
        Object.assign(material, { polygonOffset: true, polygonOffsetFactor: away / 4, polygonOffsetUnits: 4 * away });
    }
    this.mixer.setTime(this.game.world.time);
  }

  /** `view` has `eye`, `pitch` and `yaw`, as a game gives them. */
  draw(renderer, view, isCulling = true) {
    const { width, height } = renderer.domElement;
    const eye = Array.from(view.eye, (part, axis) => part + OFF_GRID[axis]);
    const frustum = { pitch: 0, yaw: 0, fieldOfView: 90, ...view, eye, aspect: width / height };
    aimCamera(this.camera, frustum);
    const seen = new Set(visibleCells(this.level, frustum, { shutDoors: this.shutDoors }));
    const isSeen = (cells) => !isCulling || !cells?.length || cells.some((cell) => seen.has(cell));

    for (const cluster of this.clusters) cluster.visible = isSeen(cluster.userData.cells);
    for (const body of this.bodies) {
      this.locate(body);
      body.node.visible = !body.isRemoved && isSeen(body.cells);
      for (const sprite of body.node.visible ? body.sprites : []) turnToEye(sprite, frustum);
    }
    renderer.render(this.scene, this.camera);
  }

  /** Finds a body's cells and its light, if it has moved. */
  locate(body) {
    const { node, light } = body;
    node.updateMatrix();
    if (body.matrix?.equals(node.matrix)) return;
    body.matrix = node.matrix.clone();
    node.updateMatrixWorld();
    const { min, max } = new Box3().setFromObject(node).expandByScalar(body.margin);
    body.cells = cellsInBox(this.level, { min: fromThree(min), max: fromThree(max) });

    const { ambient, directed, direction } = lightAt(this.level, fromThree(node.position), { styles: this.styles });
    light.gridAmbient.value.fromArray(ambient);
    light.gridDirected.value.fromArray(directed);
    light.gridDirection.value.copy(toThree(direction).normalize());
  }
}

function turnToEye(sprite, { pitch, yaw }) {
  const facing = toEuler([sprite.userData.orientation === "view" ? -pitch : 0, yaw + 180, 0]);
  sprite.quaternion.copy(sprite.parent.quaternion).invert().multiply(new Quaternion().setFromEuler(facing));
}
