// What `HudHost` downloads.
export { default as styles } from "../styles/hud.css?inline";
export { Hud } from "./hud.ts";
export { LineOverlays } from "./line-overlays.ts";
