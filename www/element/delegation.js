// Has workers do a scene's long work: the cells of a map, and all the runs of a large problem.
// The crate says what the pieces are (src/view/live_scene/workers.rs). This only carries them.
import { IDLE_LIFE, mostWorkers, spawn } from "./pool.js";

/** @typedef {import("#crate").Widget | import("#crate").Share} Owner */

/**
 * @typedef {object} Slot
 * @property {Worker} [worker] Missing while it starts.
 * @property {number} [generation] That of the scene that it was last sent.
 * @property {number[]} pending The generation of each piece that it has not answered.
 * @property {number} since When it began its oldest pending piece.
 */

/** Work that the page could do itself goes to workers once its scene has stood for so many milliseconds. */
const PATIENCE = 40;
/** How long a piece of a map should take. */
const PIECE_TIME = 15;
/** A worker that is still on a useless piece after so long is ended, since one step can take minutes. */
const GRACE = 500;

/** @param {Slot} slot */
const isIdle = ({ worker, pending }) => worker !== undefined && pending.length === 0;

export class Delegation {
  #call;
  #onProgress;
  /** @type {Slot[]} */
  #slots = [];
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

  /** Ends the workers that are of no use and, if it `handsOut`, gives the others whatever there is to do. */
  update(handsOut = true) {
    const [now, generation] = [performance.now(), this.#call((owner) => owner.generation())];
    if (generation === undefined) return;
    if (generation !== this.#generation) [this.#generation, this.#begun, this.#size] = [generation, now, 1];
    const isStale = (/** @type {Slot} */ { pending }) => pending.some((own) => own !== generation);
    if (now - this.#begun >= GRACE) this.#end(isStale);

    const wanted = handsOut ? Math.min(mostWorkers(), this.#call((owner) => owner.workersWanted()) ?? 0) : 0;
    while (this.#slots.length < wanted) this.#add();
    if (now - this.#begun > PATIENCE || this.#call((owner) => owner.waitsForWorkers())) {
      for (const slot of this.#slots.slice(0, wanted)) this.#feed(slot, isStale(slot));
    }

    clearTimeout(this.#timer);
    if (this.#slots.some(isStale)) this.#timer = setTimeout(() => this.#onProgress(), GRACE);
    else if (this.#slots.length > 0) this.#timer = setTimeout(() => this.#end(isIdle), IDLE_LIFE);
  }

  dispose() {
    clearTimeout(this.#timer);
    this.#end(() => true);
  }

  /** @param {(slot: Slot) => boolean} isOver */
  #end(isOver) {
    for (const slot of this.#slots.filter(isOver)) slot.worker?.terminate();
    this.#slots = this.#slots.filter((slot) => !isOver(slot));
  }

  async #add() {
    /** @type {Slot} */
    const slot = { pending: [], since: 0 };
    this.#slots.push(slot);
    const worker = await spawn();
    if (!this.#slots.includes(slot)) return worker?.terminate();
    if (!worker) return this.#giveUp();
    slot.worker = worker;
    worker.onmessage = ({ data }) => this.#slots.includes(slot) && this.#receive(slot, data);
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
   * @param {Slot} slot
   * @param {boolean} isStale
   */
  #feed(slot, isStale) {
    while (slot.worker && !isStale && slot.pending.length < 2) {
      const piece = this.#call((owner) => owner.handOut(this.#size));
      if (!piece) return;
      const scene = slot.generation === this.#generation ? undefined : this.#call((owner) => owner.workersScene());
      slot.worker.postMessage({ piece, scene });
      slot.generation = this.#generation;
      if (slot.pending.push(this.#generation) === 1) slot.since = performance.now();
    }
  }

  /**
   * @param {Slot} slot
   * @param {Uint8Array} answer
   */
  #receive(slot, answer) {
    const now = performance.now();
    if (slot.pending.shift() === this.#generation) {
      this.#size = now - slot.since < PIECE_TIME ? Math.min(2 * this.#size, 1024) : Math.ceil(0.75 * this.#size);
    }
    slot.since = now;
    this.#call((owner) => owner.takeBack(answer));
    this.#onProgress();
  }
}
