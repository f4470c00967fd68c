import type { Scene, Solution } from "./scene.js";

export type * from "./scene.js";

export interface SaddleScopeElement extends HTMLElement {
  /** The scene on show. Setting it also makes it the scene that Reset returns to. */
  get scene(): Scene | null;
  set scene(scene: Scene | string | null);
  /** The scene on show, as the fragment of a link. */
  link: string;
  /** Settles once the figure is running, or has shown why it cannot. */
  readonly ready: Promise<void>;
  /** Shows the scene in a file, or a message that says why not. */
  open(file: Blob): Promise<void>;
}

declare global {
  var Saddlescope: {
    /** Runs a scene. Rejects with an `Error` that names the fault. */
    solve(scene: Scene | string): Promise<Solution>;
  };
  interface HTMLElementTagNameMap {
    "saddle-scope": SaddleScopeElement;
  }
}
