import type { Preset, Scene, Solution, Tour } from "./scene.js";

export type * from "./scene.js";

export interface SaddleScopeElement extends HTMLElement {
  /** The scene on show. Setting it also makes it the scene that Reset returns to. */
  get scene(): Scene | null;
  set scene(scene: Scene | Tour | string | null);
  /** The scene on show, as the fragment of a link. Setting it also makes it the scene that Reset returns to. */
  link: string;
  /** Settles once the figure is running, or has shown why it cannot. */
  readonly ready: Promise<void>;
  /** Shows the scene in a file, or a message that says why not. */
  open(file: Blob): Promise<void>;
}

/** What the element takes in JSX. */
export interface SaddleScopeProps {
  scene?: Scene | Tour | string;
  link?: string;
  preset?: Preset;
  controls?: string;
  theme?: "light" | "dark";
  fill?: boolean;
  onchange?: (event: CustomEvent<Scene>) => void;
}

// Without React's types, this declares nothing.
declare module "react" {
  namespace JSX {
    interface IntrinsicElements {
      // @ts-ignore These two names are React's.
      "saddle-scope": DetailedHTMLProps<HTMLAttributes<SaddleScopeElement>, SaddleScopeElement> & SaddleScopeProps;
    }
  }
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
