// A converted level in a three.js scene. The .glb has what is drawn, and the .level says what can be seen and how it is lit.
import { cellGraph, cellsInBox, lightAt, visibleCells } from "halfspace/level";
import { AnimationMixer, Box3, PerspectiveCamera, Quaternion, Scene, Vector3 } from "three";
import { createGridLight, useBakedLight } from "./baked-light.js";
import { aimCamera, fromThree, toEuler, toThree } from "./space.js";

export class LevelView {
  scene = new Scene();
  camera = new PerspectiveCamera(60, 1, 1 / 32, 2000);
  /** The entities that have not moved. Those that fill a portal hide what is behind it. */
  shutDoors = [];
  /** The nodes that may move, each with its cells and its light. */
  bodies = [];

  constructor(level, gltf, game) {
    const { cellCount, styles } = gltf.scene.userData;
    if (cellCount !== cellGraph(level).cells.length)
      throw new Error("the .glb is not of this .level; convert it again");
    Object.assign(this, { level, game, styles });
    this.scene.add(gltf.scene).updateMatrixWorld();

    // The scene's children are the level's entities, in order. The first is the world, and its children are the clusters.
    const nodes = gltf.scene.children;
    this.clusters = nodes[0].children;
    const ownColors = createGridLight();
    nodes[0].traverse(({ material }) => material && useBakedLight(material, ownColors));
    this.entities = game.entities
      .filter(({ id }) => id < level.entities.length && nodes[id].getObjectByProperty("isMesh", true))
      .map((entity) => {
        const node = nodes[entity.id];
        return { entity, body: this.addBody(node), offset: node.position.clone().sub(toThree(entity.origin)) };
      });
    // The game's starting scene may have more than the map's entities. They stay where they are.
    for (const node of nodes.slice(level.entities.length)) this.addBody(node);

    this.mixer = new AnimationMixer(gltf.scene);
    for (const clip of gltf.animations) this.mixer.clipAction(clip).play();
    this.followGame();
  }

  /** From now on a node is culled by the portals and lit from the grid. */
  addBody(node) {
    const body = { node, light: createGridLight(), sprites: [], margin: 0, isRemoved: false };
    node.traverse((part) => {
      if (!part.isMesh) return;
      if (!part.material.isShaderMaterial) part.material = part.material.clone();
      useBakedLight(part.material, body.light);
      // A door that slides into a wall must not flicker through it.
      Object.assign(part.material, { polygonOffset: true, polygonOffsetFactor: 0.25, polygonOffsetUnits: 4 });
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
      if (isHome && !body.isRemoved) this.shutDoors.push(entity.id);
    }
    this.mixer.setTime(this.game.world.time);
  }

  /** `view` has `eye`, `pitch` and `yaw`, as a game gives them. */
  draw(renderer, view, isCulling = true) {
    const { width, height } = renderer.domElement;
    const frustum = { fieldOfView: 90, ...view, aspect: width / height };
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
