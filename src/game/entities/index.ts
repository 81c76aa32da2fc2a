import type { EntityType } from "../entity-type.ts";
import { ambience } from "./ambience.ts";
import { triggerHurt, triggerMonsterjump, triggerPush } from "./forces.ts";
import { funcButton } from "./func-button.ts";
import { funcDoor } from "./func-door.ts";
import { funcDoorSecret } from "./func-door-secret.ts";
import { funcPlat } from "./func-plat.ts";
import { funcTrain } from "./func-train.ts";
import { guideStop } from "./guide-stop.ts";
import { lights } from "./lights.ts";
import { funcMonitor, funcPortal, infoCamera } from "./linked-portals.ts";
import { markers } from "./markers.ts";
import { miscDecal } from "./misc-decal.ts";
import { miscLight } from "./misc-light.ts";
import { miscSparks } from "./misc-sparks.ts";
import { miscMesh, miscModel, miscSprite } from "./props.ts";
import { funcIllusionary, funcRotating, funcWall } from "./scenery.ts";
import { triggerTeleport } from "./trigger-teleport.ts";
import { triggers } from "./triggers.ts";
import { worldspawn } from "./worldspawn.ts";

/** The types that every game has, in the order in which an editor lists them. */
export const ENGINE_TYPES: readonly EntityType[] = [
  worldspawn,
  ...markers,
  guideStop,
  funcDoor,
  funcDoorSecret,
  funcButton,
  funcPlat,
  funcTrain,
  funcWall,
  funcIllusionary,
  funcRotating,
  funcPortal,
  funcMonitor,
  infoCamera,
  ...triggers,
  triggerTeleport,
  triggerHurt,
  triggerPush,
  triggerMonsterjump,
  ...lights,
  miscLight,
  miscSparks,
  miscMesh,
  miscModel,
  miscSprite,
  miscDecal,
  ...ambience,
];
