/** One meaning for each colour, in the panels, on the map and in the overlays. */
export const COLORS = {
  amber: "#ffb347",
  teal: "#4fd6c8",
  blue: "#6fa8ff",
  violet: "#b99aff",
  red: "#ff6b5e",
  green: "#9be06a",
  pink: "#ff8fd0",
  grey: "#8b93a1",
  white: "#f3ede2",
} as const;

/** As 0xRRGGBB. */
export const rgb = (color: string) => Number.parseInt(color.slice(1), 16);

export const MAP_COLORS = {
  solid: "#0b0d11",
  otherFloor: "#1c2029",
  unreached: "#3a4150",
  reached: "#2b7f7c",
  seen: "#e6a445",
} as const;
