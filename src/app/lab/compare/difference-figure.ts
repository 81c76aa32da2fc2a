import { compare } from "../../../lab/difference.ts";
import type { Picture } from "../../../lab/shading/picture.ts";
import { make, setText } from "../../dom.ts";
import { Panel } from "../panel.ts";

export class DifferenceFigure {
  private readonly panel = new Panel("Where the two pictures differ", 320, 180);
  private readonly surfaces = make("span", "key rejected");
  private readonly colors = make("span", "key other");
  readonly element = make(
    "figure",
    "difference",
    this.panel.element,
    make("figcaption", "", this.surfaces, this.colors),
  );
  private shown: readonly Picture[] = [];

  show(left: Picture, right: Picture): void {
    if (left === this.shown[0] && right === this.shown[1]) return;
    this.shown = [left, right];
    const { image, otherSurface, otherColor } = compare(left, right);
    this.panel.showImage(image);
    setText(this.surfaces, `Other surface: ${otherSurface.toLocaleString("en")} px`);
    setText(this.colors, `Colour only: ${otherColor.toLocaleString("en")}`);
  }
}
