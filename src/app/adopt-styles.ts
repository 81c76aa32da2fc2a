/** The CSS that each document or shadow root has been given, so that many players share one sheet. */
const adopted = new WeakMap<Document | ShadowRoot, Set<string>>();

/**
 * Applies CSS to the document or shadow root that holds `element`. A strict Content-Security-Policy refuses a `<style>`
 * element, but not a sheet that a script has constructed.
 */
export function adoptStyles(element: HTMLElement, ...styles: string[]): void {
  const text = styles.join("\n");
  const adopt = () => {
    const root = element.getRootNode() as Document | ShadowRoot;
    const view = element.ownerDocument.defaultView;
    const texts = adopted.get(root) ?? new Set();
    if (!view || !root.adoptedStyleSheets || texts.has(text)) return;
    adopted.set(root, texts.add(text));
    const sheet = new view.CSSStyleSheet();
    sheet.replaceSync(text);
    root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
  };
  adopt();
  // An element that is attached later, or moved to another root, changes size there before it is painted.
  new ResizeObserver(adopt).observe(element);
}
