/// <reference lib="dom" />
import type { Method, MinimaxResult, MinimaxStep, Preset, Scene, Solution, Tour } from "./scene.js";

export type * from "./scene.js";

/** Runs a scene. Rejects with an `Error` that names the fault. */
export function solve(scene: Scene | string): Promise<Solution>;

/** What was read from a problem's file. */
export interface Reading {
  /** The rows of the matrix. For an MPS file, this is the constraint matrix. */
  matrix: number[][];
  /** Each part of a table that is not in the matrix, with its place. */
  skipped: string[];
  /** Sentences on how the numbers were interpreted, such as that a comma was read as a decimal point. */
  notes: string[];
  /** The matrix's size, an excerpt of it, what was skipped and the notes, ready to print. */
  text: string;
}

/** Reads `content` as the `file` of a scene's problem. Rejects with an `Error` that names the line and the cell. */
export function readFile(scene: Scene | string, content: string | Blob | ArrayBuffer | ArrayBufferView): Promise<Reading>;

export type Vector = readonly number[] | Float64Array | Float32Array;

/** Returns [∂L/∂x, ∂L/∂w], neither negated. Outside the domain of L, return NaN. */
export type Gradient = (x: Float64Array, w: Float64Array) => readonly Vector[];

export interface MinimaxOptions {
  /** A kind, or a method with its options. Default: "jsymm-auto". */
  method?: Method["kind"] | Method;
  /** A run has converged when ‖F‖ is at most this, and a root is near. Default: 1e-8. */
  tolerance?: number;
  /** Default: 10,000. */
  maxIterations?: number;
  /** The seed for the random choices in Broyden's method and the trust region. Default: 1. */
  seed?: number;
  /** Returns the rows of the Hessian of L in (x, w). Without it, methods that need it use finite differences. */
  hessian?: (x: Float64Array, w: Float64Array) => readonly Vector[];
  /** Called after each iteration. If it returns `true`, the run ends there. */
  onStep?: (step: MinimaxStep) => unknown;
  /** Aborting it rejects the promise with its reason. */
  signal?: AbortSignal;
}

/**
 * Seeks a root of F = (∂L/∂x, −∂L/∂w), to minimise L over x and maximise it over w. A root of F need not be a
 * minimax point. A run that does not converge still resolves; bad input, or what `gradient` throws, rejects.
 */
export function minimax(gradient: Gradient, x0: Vector, w0: Vector, options?: MinimaxOptions): Promise<MinimaxResult>;

export interface SaddleScopeElement extends HTMLElement {
  /** The scene that is shown. Setting it also makes it the scene that Reset returns to. */
  get scene(): Scene | null;
  set scene(scene: Scene | Tour | string | null);
  /** The scene that is shown, as a link's fragment. Setting it also makes it the scene that Reset returns to. */
  link: string;
  /** Settles once the figure is running, or has shown why it cannot. */
  readonly ready: Promise<void>;
  /** Shows a scene, or a link's fragment, as if the reader had made it. The scene that Reset returns to stays. */
  show(scene: Scene | string): void;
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

// Lets JSX use the element. If React's types are not installed, this declaration has no effect.
declare module "react" {
  namespace JSX {
    interface IntrinsicElements {
      // @ts-ignore These two names are React's.
      "saddle-scope": DetailedHTMLProps<HTMLAttributes<SaddleScopeElement>, SaddleScopeElement> & SaddleScopeProps;
    }
  }
}

declare global {
  var Saddlescope: { solve: typeof solve; minimax: typeof minimax; readFile: typeof readFile };
  interface HTMLElementTagNameMap {
    "saddle-scope": SaddleScopeElement;
  }
}
