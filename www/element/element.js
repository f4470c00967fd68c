// The custom element <saddle-scope>: its attributes, its properties, and what happens as it joins and leaves a page.
import { Widget } from "#crate";
import { engine } from "./engine.js";
import { faultNote } from "./faults.js";
import { Mount } from "./mount.js";
import { styleSheet } from "./styles.js";

/** The attributes that can give the scene. At first the earliest in this list wins, and later the one that was set last. */
const FORMS = ["scene", "link", "preset"];
/** On the home page, the element holds a picture of the default scene until the live figure replaces it. */
const FIRST_PICTURE = ":scope > [data-first-picture]";

export function defineElement() {
  class SaddleScope extends HTMLElement {
    static observedAttributes = [...FORMS, "controls", "theme", "fill"];

    #shadow = this.attachShadow({ mode: "open" });
    /** @type {Mount | undefined} */
    #mount;
    /** @type {[form: string, text: string]} The scene that an attribute or the property `scene` gave last. */
    #source = ["", ""];
    /** The value of the property `link`, if that has been set more recently than `#source`. */
    #link = "";
    /** @type {[form: string, text: string] | undefined} The reader's scene, which is shown when the element next starts. */
    #resume;
    #ready = Promise.resolve();

    constructor() {
      super();
      // Until the widget runs, and if it never does, the element shows its own children.
      this.#shadow.append(document.createElement("slot"));
    }

    connectedCallback() {
      // A property set before this class was defined would hide its accessor.
      for (const name of ["scene", "link"]) {
        const early = Object.getOwnPropertyDescriptor(this, name);
        if (early && Reflect.deleteProperty(this, name)) Reflect.set(this, name, early.value);
      }
      this.#ready = engine().then(
        () => this.#start(),
        (error) => this.#fail("This interactive figure needs WebAssembly, which could not be started here", error),
      );
    }

    disconnectedCallback() {
      // An element that is only being moved is connected again before this microtask runs.
      queueMicrotask(() => {
        if (this.isConnected || !this.#mount) return;
        this.#resume = this.#mount.call((widget) => (widget.showsScene() ? /** @type {[string, string]} */ (["scene", widget.scene()]) : undefined));
        this.#stop();
      });
    }

    /**
     * @param {string} name
     * @param {string | null} _before
     * @param {string | null} value
     */
    attributeChangedCallback(name, _before, value) {
      if (name === "theme") return this.#mount?.retheme();
      if (name === "fill") return this.#mount?.refresh();
      if (name === "controls") {
        this.#mount?.call((widget) => widget.setControls(value));
        return this.#mount?.refresh();
      }
      const form = (this.#mount && value !== null ? name : FORMS.find((form) => this.hasAttribute(form))) ?? "";
      this.#author(form, this.getAttribute(form) ?? "");
    }

    /** Settles once the figure is running, or has shown why it cannot. */
    get ready() {
      return this.#ready;
    }

    /** The scene on show. Until the element is ready, the JSON scene that it was given, if any. */
    get scene() {
      const [form, text] = this.#resume ?? this.#opened();
      try {
        return JSON.parse(this.#mount?.call((widget) => widget.scene()) ?? (form === "scene" ? text : "null"));
      } catch {
        return null;
      }
    }

    /** @param {object | string | null} scene A scene or its JSON; null for the default. */
    set scene(scene) {
      this.#author(scene == null ? "" : "scene", typeof scene === "string" ? scene : JSON.stringify(scene ?? null));
    }

    /** The scene on show as the fragment of a link, without the `#`. Empty until the element is ready. */
    get link() {
      return this.#mount?.call((widget) => widget.link()) ?? "";
    }

    /** Opens a link, which Reset then returns to. An empty link goes back to the scene that the element was given. */
    set link(link) {
      [this.#link, this.#resume] = [link ?? "", undefined];
      this.#open(false);
    }

    /**
     * Shows a scene as if the reader had made it. The scene that Reset returns to stays.
     * @param {object | string} scene A scene, or a link's fragment.
     */
    show(scene) {
      /** @type {[form: string, text: string]} */
      const given = typeof scene === "string" ? ["link", scene] : ["scene", JSON.stringify(scene)];
      if (!this.#mount) return void (this.#resume = given);
      this.#mount.call((widget) => widget.resume(...given));
      this.#mount?.refresh();
    }

    /**
     * Shows the scene in a file, or a message that says why not.
     * @param {Blob} file
     */
    async open(file) {
      await this.#ready;
      await this.#mount?.open(file);
    }

    /**
     * @param {string} form
     * @param {string} text
     */
    #author(form, text) {
      [this.#source, this.#link, this.#resume] = [[form, text], "", undefined];
      this.#open(true);
    }

    /** @returns {[form: string, text: string]} The scene that was opened last. */
    #opened() {
      return this.#link ? ["link", this.#link] : this.#source;
    }

    /** @param {boolean} isAuthors Whether an attribute or the property `scene` gave the scene, and not the property `link`. */
    #open(isAuthors) {
      this.#mount?.call((widget) => widget.open(...this.#opened(), isAuthors));
      this.#mount?.refresh();
    }

    #start() {
      if (this.#mount || !this.isConnected) return;
      const root = Object.assign(document.createElement("div"), { className: "root" });
      const frame = Object.assign(document.createElement("div"), { className: "frame", tabIndex: -1 });
      frame.append(root);
      /** @param {unknown} error */
      const failed = (error) => this.#fail("This figure has stopped because of a fault in Saddlescope", error);
      const changed = () => this.dispatchEvent(new CustomEvent("change", { bubbles: true, detail: this.scene }));
      try {
        const widget = new Widget(root);
        const controls = this.getAttribute("controls");
        widget.setReducedMotion(matchMedia("(prefers-reduced-motion: reduce)").matches);
        widget.setControls(controls);
        widget.open(...this.#source, true);
        if (this.#link) widget.open("link", this.#link, false);
        widget.forgetHistory();
        if (this.#resume) widget.resume(...this.#resume);
        // Opening a scene clears any error, so the attribute is read again in order to show an error in it.
        widget.setControls(controls);
        this.#mount = new Mount(this, frame, root, widget, { changed, failed });
      } catch (error) {
        return failed(error);
      }
      this.#shadow.adoptedStyleSheets = [styleSheet()];
      this.#shadow.replaceChildren(frame);
      this.#resume = undefined;
      this.querySelector(FIRST_PICTURE)?.remove();
      this.#mount.refresh();
      // The figure has its height only now. reveal.js may already have centred the slide without it, and measures a
      // slide again when the window is resized.
      if (this.closest(".reveal")) window.dispatchEvent(new Event("resize"));
    }

    #stop() {
      this.#mount?.dispose();
      this.#mount = undefined;
      this.#shadow.replaceChildren(document.createElement("slot"));
    }

    /**
     * @param {string} what
     * @param {unknown} error
     */
    #fail(what, error) {
      this.#stop();
      // For a link to another scene, the picture's box only says that the scene is loading, which is untrue after a
      // failure.
      if (document.documentElement.dataset.opens === "link") this.querySelector(FIRST_PICTURE)?.remove();
      // The first picture fills the screen, so a note below it would be out of sight.
      this.#shadow[this.querySelector(FIRST_PICTURE) ? "prepend" : "append"](faultNote(what, error));
    }
  }
  customElements.define("saddle-scope", SaddleScope);
}
