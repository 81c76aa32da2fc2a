/** A media query for the ratio would do without a timer, but not every browser reports its changes. */
const RATIO_CHECK_MS = 250;

/**
 * Reports an element's size in the screen's own pixels, at first and at each change. A move to a screen with another
 * pixel ratio changes that size with no change of layout, so a ResizeObserver alone would miss it.
 */
export function watchScreenSize(
  element: Element,
  onChange: (width: number, height: number) => void,
  signal: AbortSignal,
): void {
  let box: DOMRectReadOnly | undefined;
  let ratio = 0;
  const report = () => {
    ratio = devicePixelRatio;
    if (box) onChange(Math.round(box.width * ratio), Math.round(box.height * ratio));
  };
  const timer = setInterval(() => ratio !== devicePixelRatio && report(), RATIO_CHECK_MS);
  const observer = new ResizeObserver(([{ contentRect }]) => {
    box = contentRect;
    report();
  });
  observer.observe(element);
  signal.addEventListener("abort", () => {
    clearInterval(timer);
    observer.disconnect();
  });
}
