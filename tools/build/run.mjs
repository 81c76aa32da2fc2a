// The front of every npm script. It is plain JavaScript on Node's own modules, because it must start in a fresh clone.
import { launch } from "./launch.mjs";

launch(() => import("./tasks.mjs"));
