// Has workers do a scene's long work: the cells of a map, and all the runs of a large problem.
// The crate says what the pieces are (src/view/live_scene/workers.rs). This only carries them.
import { IDLE_LIFE, mostWorkers, spawn } from "./pool.js";

/** @typedef {import("#crate").Widget | import("#crate").Share} Owner */

/**
 * @typedef {object} Helper
 * @property {Worker} [worker] Missing while it starts.
 * @property {number} [generation] That of the scene that it was last sent.
 * @property {number[]} pending The generation of each piece that it has not answered.
 * @property {number} since When it began the first of those.
 */

/** Work that the page could do itself goes to workers once its scene has stood for so many milliseconds. */
const PATIENCE = 40;
/** How long a piece of a map should take. */
const PIECE_TIME = 15;
/** A worker that is still on a useless piece after so long is ended, since one step can take minutes. */
const GRACE = 500;

export class Delegation {
  #call;
  #onProgress;
  /** @type {Helper[]} */
  #helpers = [];
  #generation = -1;
  #begun = 0;
  /** The runs in a piece of a map. */
  #size = 1;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;

  /**
   * @param {<T>(action: (owner: Owner) => T) => T | undefined} call Calls into the scene's owner, if that is still there.
   * @param {() => void} onProgress Called when an answer has come, or the work has gone back to the page. It should call `update`.
   */
  constructor(call, onProgress) {
    this.#call = call;
    this.#onProgress = onProgress;
  }

  /** Hands out whatever there is to do. */
  update() {
    const [now, generation] = [performance.now(), this.#call((owner) => owner.generation())];
    if (generation === undefined) return;
    if (generation !== this.#generation) [this.#generation, this.#begun, this.#size] = [generation, now, 1];
    const isStale = (/** @type {Helper} */ { pending }) => pending.some((own) => own !== generation);
    if (now - this.#begun >= GRACE) this.#end(isStale);

    const wanted = Math.min(mostWorkers(), this.#call((owner) => owner.workersWanted()) ?? 0);
    while (this.#helpers.length < wanted) this.#add();
    if (now - this.#begun > PATIENCE || this.#call((owner) => owner.waitsForWorkers())) {
      for (const helper of this.#helpers.slice(0, wanted)) this.#feed(helper, isStale(helper));
    }

    clearTimeout(this.#timer);
    if (this.#helpers.some(isStale)) this.#timer = setTimeout(() => this.#onProgress(), GRACE);
    else if (this.#helpers.length > 0) this.#timer = setTimeout(() => this.#end(({ pending }) => pending.length === 0), IDLE_LIFE);
  }

  dispose() {
    clearTimeout(this.#timer);
    this.#end(() => true);
  }

  /** @param {(helper: Helper) => boolean} isOver */
  #end(isOver) {
    for (const helper of this.#helpers.filter(isOver)) helper.worker?.terminate();
    this.#helpers = this.#helpers.filter((helper) => !isOver(helper));
  }

  async #add() {
    /** @type {Helper} */
    const helper = { pending: [], since: 0 };
    this.#helpers.push(helper);
    const worker = await spawn();
    if (!this.#helpers.includes(helper)) return worker?.terminate();
    if (!worker) return this.#giveUp();
    helper.worker = worker;
    worker.onmessage = ({ data }) => this.#helpers.includes(helper) && this.#receive(helper, data);
    // The page then meets the same fault itself, and shows it.
    worker.onerror = (event) => (event.preventDefault(), this.#giveUp());
    this.#onProgress();
  }

  #giveUp() {
    this.dispose();
    this.#call((owner) => owner.giveUpOnWorkers());
    this.#onProgress();
  }

  /**
   * A worker has a second piece in hand, so that it need not wait for the page. One that may be ended gets none.
   * @param {Helper} helper
   * @param {boolean} isStale
   */
  #feed(helper, isStale) {
    while (helper.worker && !isStale && helper.pending.length < 2) {
      const piece = this.#call((owner) => owner.handOut(this.#size));
      if (!piece) return;
      const scene = helper.generation === this.#generation ? undefined : this.#call((owner) => owner.workersScene());
      helper.worker.postMessage({ piece, scene });
      helper.generation = this.#generation;
      if (helper.pending.push(this.#generation) === 1) helper.since = performance.now();
    }
  }

  /**
   * @param {Helper} helper
   * @param {Float64Array} answer
   */
  #receive(helper, answer) {
    const now = performance.now();
    if (helper.pending.shift() === this.#generation) {
      this.#size = now - helper.since < PIECE_TIME ? Math.min(2 * this.#size, 1024) : Math.ceil(0.75 * this.#size);
    }
    helper.since = now;
    this.#call((owner) => owner.takeBack(answer));
    this.#onProgress();
  }
}
