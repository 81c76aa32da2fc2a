// A picture with lines over it. The picture is a canvas at its own small size; the lines are SVG, and stay sharp.
import type { Image } from "../../formats/image/image.ts";
import type { ScreenPoint } from "../../lab/pipeline/projection.ts";
import type { Mark, Path } from "../../lab/steps/marks.ts";
import { context2d, make, makeSvg } from "../dom.ts";

export class Panel {
  readonly element: HTMLElement;
  private readonly canvas = make("canvas");
  private readonly svg = makeSvg("svg", { "aria-hidden": "true" });
  private width = 1;
  private height = 1;

  constructor(label: string, width: number, height: number) {
    this.element = Object.assign(make("div", "panel", this.canvas, this.svg), { role: "img", ariaLabel: label });
    this.resize(width, height);
  }

  showImage({ width, height, rgba }: Image): void {
    Object.assign(this.canvas, { width, height });
    context2d(this.canvas).putImageData(new ImageData(new Uint8ClampedArray(rgba), width, height), 0, 0);
    this.resize(width, height);
  }

  /** In the picture's coordinates, where the centre of a pixel is a whole number. */
  showShapes(shapes: readonly SVGElement[]): void {
    this.svg.replaceChildren(...shapes);
  }

  showMarks(marks: readonly Mark[]): void {
    this.showShapes(
      marks.map((mark) =>
        "label" in mark
          ? textShape(`${mark.tone} halo`, mark.label, mark.at, this.width / 42)
          : pathShape(mark.filled ? `${mark.tone} filled` : mark.tone, mark.paths),
      ),
    );
  }

  pointOf({ clientX, clientY }: MouseEvent): ScreenPoint {
    const box = this.element.getBoundingClientRect();
    return [
      ((clientX - box.left) / box.width) * this.width - 0.5,
      ((clientY - box.top) / box.height) * this.height - 0.5,
    ];
  }

  private resize(width: number, height: number): void {
    this.width = width;
    this.height = height;
    this.element.style.aspectRatio = `${width} / ${height}`;
    this.svg.setAttribute("viewBox", `-0.5 -0.5 ${width} ${height}`);
  }
}

export function captioned(panel: Panel, title: string, ...detail: (Node | string)[]): HTMLElement {
  return make("figure", "", panel.element, make("figcaption", "", make("b", "", title), ...detail));
}

export function pathShape(className: string, paths: readonly Path[], style = ""): SVGElement {
  const outline = (path: Path) => `M${path.map(([x, y]) => `${x.toFixed(2)} ${y.toFixed(2)}`).join("L")}`;
  const shape = makeSvg("path", {
    class: className,
    d: paths
      .filter((path) => path.length > 1)
      .map(outline)
      .join(""),
  });
  shape.style.cssText = style;
  return shape;
}

export function discShape(className: string, [x, y]: ScreenPoint, radius: number, style = ""): SVGElement {
  const shape = makeSvg("circle", { class: className, cx: `${x}`, cy: `${y}`, r: `${radius}` });
  shape.style.cssText = style;
  return shape;
}

export function textShape(className: string, text: string, [x, y]: ScreenPoint, size: number): SVGElement {
  // Browsers round the size of very small type, so it is set large and scaled down.
  const shape = makeSvg("text", { class: className, transform: `translate(${x} ${y}) scale(${size / 16})` });
  shape.textContent = text;
  return shape;
}
