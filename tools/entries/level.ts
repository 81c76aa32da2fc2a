// "halfspace/level" under Node. It is built with "halfspace", so that each takes the other's levels.
export * from "../../src/entries/level.ts";
