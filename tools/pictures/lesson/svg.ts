// The few SVG shapes that the pictures are made of. A picture has a dark ground of its own, to suit any page.
import type { Image } from "../../../src/formats/image/image.ts";
import { encodePng } from "../../../src/formats/image/png.ts";

export type Style = Readonly<Record<string, string | number>>;
export type Point = readonly number[];

/** Those of the HUD's map, where they mean the same. */
export const INK = {
  ground: "#14171e",
  solid: "#0b0d11",
  culled: "#3a4150",
  reached: "#2b7f7c",
  seen: "#e6a445",
  white: "#f3ede2",
  grey: "#8b93a1",
  teal: "#4fd6c8",
  blue: "#6fa8ff",
  violet: "#b99aff",
  red: "#ff6b5e",
  green: "#9be06a",
};

export const PAGE_WIDTH = 900;
export const GAP = 12;
export const CAPTION_HEIGHT = 30;

export function tag(name: string, style: Style, content?: string): string {
  const value = (given: string | number) => (typeof given === "number" ? Number(given.toFixed(2)) : given);
  const attributes = Object.entries(style).map(([key, given]) => ` ${key}="${value(given)}"`);
  return `<${name}${attributes.join("")}${content === undefined ? "/>" : `>${content}</${name}>`}`;
}

const listOf = (points: readonly Point[]) => points.map(([x, y]) => `${+x.toFixed(1)},${+y.toFixed(1)}`).join(" ");

export const polygon = (points: readonly Point[], style: Style) => tag("polygon", { points: listOf(points), ...style });

export const line = (points: readonly Point[], stroke: string, width: number, style: Style = {}) =>
  tag("polyline", { points: listOf(points), fill: "none", stroke, "stroke-width": width, ...style });

export const dot = ([cx, cy]: Point, r: number, fill: string) => tag("circle", { cx, cy, r, fill });

/** Centred on the point. */
export const text = ([x, y]: Point, words: string, size = 15, style: Style = {}) =>
  tag("text", { x, y: y + 0.35 * size, "font-size": size, "text-anchor": "middle", fill: INK.white, ...style }, words);

export const badge = (point: Point, label: string, fill: string, radius = 11) =>
  dot(point, radius + 1.5, INK.solid) +
  dot(point, radius, fill) +
  text(point, label, 1.3 * radius, { fill: INK.solid, "font-weight": "bold" });

export interface Panel {
  readonly caption: string;
  /** Its height over its width. */
  readonly aspect: number;
  draw(width: number): string[];
}

/** `overlay` is given the size at which a pixel of the image is shown. */
export function imagePanel(caption: string, image: Image, overlay: (scale: number) => string[] = () => []): Panel {
  const href = `data:image/png;base64,${Buffer.from(encodePng(image)).toString("base64")}`;
  const aspect = image.height / image.width;
  const draw = (width: number) => [
    tag("image", { href, width, height: width * aspect }),
    ...overlay(width / image.width),
  ];
  return { caption, aspect, draw };
}

/** Panels of one shape in a grid, each with its caption below, and then a key of colours. */
export function picture(panels: readonly Panel[], columns = panels.length, key: Record<string, string> = {}): string {
  const width = (PAGE_WIDTH - GAP) / columns - GAP;
  const panelHeight = width * panels[0].aspect;
  const pitch = panelHeight + (panels[0].caption ? CAPTION_HEIGHT + GAP / 2 : GAP);
  const shapes = panels.map(({ caption, draw }, index) => {
    const at = [GAP + (index % columns) * (width + GAP), GAP + Math.floor(index / columns) * pitch];
    const content = [...draw(width), text([width / 2, panelHeight + CAPTION_HEIGHT / 2 + 1], caption)];
    return tag("g", { transform: `translate(${at.map(Math.round)})` }, `\n${content.join("\n")}\n`);
  });
  const bottom = GAP + Math.ceil(panels.length / columns) * pitch;
  const entries = Object.entries(key).map(([words, fill]) => `${tag("tspan", { fill, dx: 22 }, "■")} ${words}`);
  if (entries.length > 0) shapes.push(text([PAGE_WIDTH / 2, bottom + 9], entries.join(""), 14));
  const height = Math.ceil(bottom + (entries.length > 0 ? CAPTION_HEIGHT : 0));
  const style = {
    xmlns: "http://www.w3.org/2000/svg",
    viewBox: `0 0 ${PAGE_WIDTH} ${height}`,
    width: PAGE_WIDTH,
    height,
    "font-family": "Helvetica, Arial, sans-serif",
  };
  const title = tag(
    "title",
    {},
    (panels[0].caption ? panels.map(({ caption }) => caption) : Object.keys(key)).join("; "),
  );
  const ground = tag("rect", { width: PAGE_WIDTH, height, fill: INK.ground });
  return `${tag("svg", style, `\n${[title, ground, ...shapes].join("\n")}\n`)}\n`;
}
