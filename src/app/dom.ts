import { watchScreenSize } from "./screen-size.ts";

export type Child = Node | string | false | undefined;

/** Strings become text nodes. Nothing in the app parses markup, so a level's text can never become any. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className = "",
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

export function makeButton(className: string, onPress: (event: MouseEvent) => void, ...children: Child[]) {
  const onclick = (event: MouseEvent) => void onPress(event);
  return Object.assign(make("button", className, ...children), { type: "button", onclick });
}

export function makeSvg(tag: string, attributes: Record<string, string>, ...children: Element[]): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** Writing the same text again would still cost a layout. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

export function context2d(canvas: HTMLCanvasElement, options?: CanvasRenderingContext2DSettings) {
  const context = canvas.getContext("2d", options);
  if (!context) throw new Error("This browser cannot draw on a canvas.");
  return context;
}

/** Gives a canvas one pixel for each of the screen's, whenever their number changes. */
export function fitCanvas(canvas: HTMLCanvasElement, signal: AbortSignal): void {
  const fit = (width: number, height: number) => {
    canvas.width = Math.max(1, width);
    canvas.height = Math.max(1, height);
  };
  watchScreenSize(canvas, fit, signal);
}

/** For a file's name. */
export function timeStamp(time: number): string {
  return new Date(time).toJSON()?.replace(/\..*|[-:]/g, "") ?? "0";
}

export function saveFile(name: string, contents: Blob): void {
  const link = make("a");
  link.download = name;
  link.href = URL.createObjectURL(contents);
  link.click();
  // Some browsers read the address only after the click has returned.
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}
