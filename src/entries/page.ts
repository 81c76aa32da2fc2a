// The page of a single level, which is played in Halfspace's own game.
import { mountApp } from "../app/mount.ts";
import { fillPage } from "../app/whole-page.ts";
import { USUAL_GAME } from "./usual-game.ts";

fillPage((element, options) => mountApp(element, { ...USUAL_GAME, ...options })).catch(reportError);
