// The name, cut by a plane into two halves.
import { makeSvg } from "../dom.ts";

/** Each letter is a stroke on a grid 40 wide and 64 high. */
const LETTERS: Record<string, string> = {
  H: "M0 -9V73M40 -9V73M0 32H40",
  A: "M0 73V14L14 0H26L40 14V73M0 40H40",
  L: "M0 -9V64H42",
  F: "M0 73V0H44M0 32H34",
  S: "M44 0H10L0 10V22L10 32H30L40 42V54L30 64H-5",
  P: "M0 73V0H30L40 10V28L30 38H0",
  C: "M44 0H10L0 10V54L10 64H44",
  E: "M44 0H0V64H44M0 32H34",
};
const ADVANCE = 61;

function word(color: string, width: number): SVGElement[] {
  return [..."HALFSPACE"].map((letter, i) => {
    const transform = `translate(${i * ADVANCE})`;
    return makeSvg("path", { d: LETTERS[letter], transform, stroke: color, "stroke-width": `${width}`, fill: "none" });
  });
}

function clipped(polygon: string, ...children: SVGElement[]): SVGElement {
  const group = makeSvg("g", {}, ...children);
  // A strict Content-Security-Policy refuses the attribute, but not the property.
  group.style.clipPath = `polygon(${polygon}) view-box`;
  return group;
}

export function logo(): SVGElement {
  const shift = (...children: SVGElement[]) => makeSvg("g", { transform: "translate(8 22)" }, ...children);
  return makeSvg(
    "svg",
    { class: "logo", viewBox: "0 0 544 108", role: "img", "aria-label": "Halfspace" },
    clipped("0 15.5px, 544px 15.5px, 544px 31px, 0 74px", shift(...word("var(--text)", 13))),
    clipped("0 79px, 544px 36px, 544px 92.5px, 0 92.5px", shift(...word("var(--accent)", 13))),
  );
}
