// Textures on which every distortion shows.
import { type Image, paintImage } from "../../../formats/image/image.ts";
import { context2d, make } from "../../dom.ts";

const CELL = 64;

/** Cells named like a map's: a letter and a hue for each column, a number for each row. */
export function letteredCard(columns: number, rows: number): Image {
  const [width, height] = [CELL * columns, CELL * rows];
  const context = context2d(Object.assign(make("canvas"), { width, height }));
  Object.assign(context, {
    font: `bold ${0.42 * CELL}px system-ui, sans-serif`,
    textAlign: "center",
    textBaseline: "middle",
  });
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const isLight = (row + column) % 2 === 0;
      context.fillStyle = `hsl(${10 + (300 * column) / columns} 62% ${isLight ? 76 : 38}%)`;
      context.fillRect(CELL * column, CELL * row, CELL, CELL);
      context.fillStyle = isLight ? "#14161c" : "#fff";
      context.fillText(`${String.fromCharCode(65 + column)}${row + 1}`, CELL * (column + 0.5), CELL * (row + 0.53));
    }
  }
  return { width, height, rgba: new Uint8Array(context.getImageData(0, 0, width, height).data) };
}

export const FLOORS = {
  tiles: () =>
    paintImage(32, 32, (x, y) => {
      if (Math.hypot((x % 16) - 7.5, (y % 16) - 7.5) < 3.6) return [226, 84, 60];
      return x < 16 === y < 16 ? [240, 232, 216] : [28, 52, 84];
    }),
  checks: () => paintImage(32, 32, (x, y) => (x < 16 === y < 16 ? [240, 232, 216] : [28, 32, 44])),
  grid: () => paintImage(32, 32, (x, y) => (x % 16 < 2 || y % 16 < 2 ? [255, 190, 90] : [30, 44, 78])),
};
