// Downloads the visibility lab when it is first asked for, and gives it the whole of the app's element.
import { Camera } from "../world/camera.ts";
import { make } from "./dom.ts";
import { withParameters } from "./link.ts";
import { downloadFailurePage } from "./menus/level-pages.ts";
import type { StateMachine } from "./state.ts";

export class LabHost {
  readonly element = make("div", "lab-host");
  private unmount: (() => void) | undefined;

  constructor(
    private readonly app: StateMachine,
    private readonly root: HTMLElement,
    private readonly usesAddress: boolean,
  ) {}

  async open(page = ""): Promise<void> {
    const { app } = this;
    const onClose = () => app.showMenu();
    app.enter("lab");
    const lab = await import("./lab/mount.ts").catch(() => undefined);
    const { session } = app;
    if (app.state !== "lab" || !session || this.unmount) return;
    if (!lab) return app.enter("failed", downloadFailurePage("The lab cannot be opened", onClose));
    const subject = { level: session.level, scene: session.game.scene, camera: new Camera().copyFrom(session.camera) };
    this.unmount = lab.mountLab(this.element, {
      ...subject,
      page,
      onClose,
      onChange: (next) => this.writeAddress(next),
    });
  }

  close(): void {
    if (!this.unmount) return;
    if (this.element.matches(":focus-within")) this.root.focus({ preventScroll: true });
    this.unmount();
    this.unmount = undefined;
    this.writeAddress(undefined);
  }

  private writeAddress(page: string | undefined): void {
    if (this.usesAddress) history.replaceState(history.state, "", withParameters(location.href, { lab: page }));
  }
}
