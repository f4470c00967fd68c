// Passes a scene's long work to workers: the cells of a map, and the runs of a large problem. The crate cuts the work
// into pieces (src/view/live_scene/workers.rs), and this module only carries them. A "generation" numbers a version of
// the scene, so that answers about an older version can be ignored.
import { IDLE_LIFE, mostWorkers, spawn } from "./pool.js";

/** @typedef {import("#crate").Widget | import("#crate").Share} Owner */

/**
 * @typedef {object} Slot
 * @property {Worker} [worker] Missing while the worker is starting.
 * @property {number} [generation] The generation of the last scene that was sent to the worker.
 * @property {number[]} pending The generation of each piece that the worker has not answered yet.
 * @property {number} since When the worker began its oldest pending piece.
 */

/** Work goes to workers once the scene has not changed for this many milliseconds, so that a drag does not flood them. */
const PATIENCE = 40;
/** The size of a map's pieces is adjusted so that each takes about this many milliseconds. */
const PIECE_TIME = 15;
/** A worker that is still on an outdated piece after this many milliseconds is terminated: one iteration can take minutes. */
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
  /** How many runs the next piece of a map has. */
  #size = 1;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;

  /**
   * @param {<T>(action: (owner: Owner) => T) => T | undefined} call Calls into the scene's owner, unless it has been
   * freed.
   * @param {() => void} onProgress Called when an answer arrives or the page takes the work back. It should call
   * `update`.
   */
  constructor(call, onProgress) {
    this.#call = call;
    this.#onProgress = onProgress;
  }

  /** Terminates the workers that are stuck on outdated pieces. If `handsOut` is true, gives the others new pieces. */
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
    // After a worker fails, the page does the work itself. It then meets the same fault, and can show it to the reader.
    worker.onerror = (event) => (event.preventDefault(), this.#giveUp());
    this.#onProgress();
  }

  #giveUp() {
    this.dispose();
    this.#call((owner) => owner.giveUpOnWorkers());
    this.#onProgress();
  }

  /**
   * Keeps two pieces with a worker, so that the worker never waits for the page. A worker that is still on an outdated
   * piece gets none, since it may be terminated.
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
