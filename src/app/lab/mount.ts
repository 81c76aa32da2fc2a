// The lab's entry point: a row of tabs over one page at a time. It lives in a shadow root, with its own styles.

import { adoptStyles } from "../adopt-styles.ts";
import { make } from "../dom.ts";
import { comparePage } from "./compare/compare.ts";
import { button } from "./controls.ts";
import { artGalleryPage } from "./exhibits/art-gallery.ts";
import { bspPage } from "./exhibits/bsp.ts";
import { filteringPage } from "./exhibits/filtering.ts";
import { horizonPage } from "./exhibits/horizon.ts";
import { linesPage } from "./exhibits/lines.ts";
import { mappingPage } from "./exhibits/mapping.ts";
import { perspectivePage } from "./exhibits/perspective.ts";
import { shadingPage } from "./exhibits/shading.ts";
import { stylizedPage } from "./exhibits/stylized.ts";
import { OPENING } from "./experiments.ts";
import type { BuildPage, Subject } from "./page.ts";
import { PageState } from "./state.ts";
import { isShortcut } from "./steering.ts";
import controlStyles from "./styles/controls.css?inline";
import drawingStyles from "./styles/drawing.css?inline";
import layoutStyles from "./styles/layout.css?inline";

interface LabOptions extends Subject {
  /** The page to open and its state, as `onChange` once gave it. Without it, the lab opens on its introduction. */
  readonly page?: string;
  /** Given text for the page's address. It needs no escaping. */
  readonly onChange?: (page: string) => void;
  readonly onClose: () => void;
}

const PAGES: readonly { name: string; title: string; build: BuildPage }[] = [
  { name: "compare", title: "Algorithms", build: comparePage },
  { name: "bsp", title: "BSP tree", build: bspPage },
  { name: "lines", title: "Lines", build: linesPage },
  { name: "horizon", title: "Horizon", build: horizonPage },
  { name: "shading", title: "Shading", build: shadingPage },
  { name: "perspective", title: "Perspective", build: perspectivePage },
  { name: "filtering", title: "Filtering", build: filteringPage },
  { name: "mapping", title: "Mapping", build: mappingPage },
  { name: "art-gallery", title: "Art gallery", build: artGalleryPage },
  { name: "stylized", title: "Stylized", build: stylizedPage },
];
const PAGE_KEYS = [..."1234567890"];

/** Browsers limit how often an address may be replaced. */
const ADDRESS_DELAY_MS = 250;

/** Fills `element`, which needs a height of its own. Returns the function that removes the lab. */
export function mountLab(element: HTMLElement, options: LabOptions): () => void {
  const lab = new Lab(options);
  const host = make("section");
  host.attachShadow({ mode: "open" }).append(lab.element);
  adoptStyles(lab.element, layoutStyles, controlStyles, drawingStyles);
  // The player beneath must not take these for its own.
  for (const type of ["keydown", "keyup", "pointerdown", "mousedown", "click", "wheel"]) {
    host.addEventListener(type, (event) => event.stopPropagation(), { passive: true });
  }
  element.append(host);

  const [name, ...fields] = (options.page ?? "").split(",");
  const index = PAGES.findIndex((page) => page.name === name);
  if (index < 0) lab.open(0);
  else lab.open(index, fields);
  lab.focus();
  return () => {
    lab.stop();
    host.remove();
  };
}

interface OpenPage {
  readonly element: HTMLElement;
  readonly state: PageState;
  readonly draws: (() => void)[];
}

class Lab {
  readonly element: HTMLElement;
  private readonly main = Object.assign(make("main"), { tabIndex: -1 });
  private readonly tabs = PAGES.map(({ title }, index) => button(title, () => this.open(index)));
  private readonly nav = make("nav", "", ...this.tabs);
  /** Turning a phone can push the selected tab out of sight. */
  private readonly navObserver = new ResizeObserver(() => this.revealTab());
  /** Each is kept once it has been opened, so the user comes back to it as it was. */
  private readonly pages: OpenPage[] = [];
  private current = 0;
  private frame = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private isStopped = false;

  constructor(private readonly options: LabOptions) {
    const back = button("‹ Back", options.onClose, "Back to the game");
    const header = make("header", "", back, make("h1", "", "Visibility lab"), this.nav);
    this.element = make("div", "lab", header, this.main);
    this.navObserver.observe(this.nav);
    this.element.onkeydown = (event) => this.press(event);
    this.tabs.forEach((tab, index) => {
      tab.title = `Key ${PAGE_KEYS[index]}`;
    });
  }

  open(index: number, fields: readonly string[] = index === 0 ? OPENING : []): void {
    const hadFocus = this.main.matches(":focus-within");
    this.pages[index] ??= this.build(PAGES[index].build, fields);
    this.current = index;
    this.tabs.forEach((tab, at) => {
      tab.ariaCurrent = at === index ? "page" : null;
    });
    this.revealTab();
    this.main.replaceChildren(this.pages[index].element);
    this.main.scrollTop = 0;
    if (hadFocus) this.focus();
    this.changed();
  }

  /** On the page's first picture, so that the arrow keys work at once. */
  focus(): void {
    this.main.querySelector<HTMLElement>(".draggable")?.focus({ preventScroll: true });
  }

  stop(): void {
    this.isStopped = true;
    this.navObserver.disconnect();
    cancelAnimationFrame(this.frame);
    clearTimeout(this.timer);
  }

  /** Not by `scrollIntoView`, which would also scroll a page that embeds the lab. */
  private revealTab(): void {
    const tab = this.tabs[this.current].getBoundingClientRect();
    const row = this.nav.getBoundingClientRect();
    this.nav.scrollLeft += (tab.left + tab.right - row.left - row.right) / 2;
  }

  private build(page: BuildPage, fields: readonly string[]): OpenPage {
    const state = new PageState(fields, () => this.changed());
    const draws: OpenPage["draws"] = [];
    const element = page({
      subject: this.options,
      state,
      onDraw: (draw) => draws.push(draw),
      redraw: () => this.redraw(),
      reopen: (next) => this.reopen(next),
    });
    return { element, state, draws };
  }

  /** Opening a page scrolls to its top and puts the focus on its first picture, where the change is to be seen. */
  private reopen(fields: string): void {
    this.pages[this.current] = this.build(PAGES[this.current].build, fields.split(","));
    this.open(this.current);
  }

  private changed(): void {
    this.redraw();
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.options.onChange?.([PAGES[this.current].name, ...this.pages[this.current].state.fields].join());
    }, ADDRESS_DELAY_MS);
  }

  private redraw(): void {
    if (this.isStopped) return;
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      for (const draw of this.pages[this.current].draws) draw();
    });
  }

  private press(event: KeyboardEvent): void {
    if (isShortcut(event)) return;
    const page = this.pages[this.current].element;
    if (event.key === "Escape") this.options.onClose();
    else if (event.target instanceof HTMLSelectElement) return;
    else if (PAGE_KEYS.includes(event.key)) this.open(PAGE_KEYS.indexOf(event.key));
    // A page's own keys work wherever the focus is.
    else if (!page.contains(event.target as Node)) page.onkeydown?.(event);
  }
}
