import { counted } from "../../../formats/text.ts";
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
    make("figcaption", "", make("b", "", "The difference"), this.surfaces, this.colors),
  );
  private shown: readonly Picture[] = [];

  show(left: Picture, right: Picture): void {
    if (left === this.shown[0] && right === this.shown[1]) return;
    this.shown = [left, right];
    const { image, otherSurface, otherColor } = compare(left, right);
    this.panel.showImage(image);
    setText(this.surfaces, `${counted(otherSurface, "pixel shows", "pixels show")} different surfaces.`);
    setText(this.colors, `${counted(otherColor, "pixel differs", "pixels differ")} only in colour.`);
  }
}
