// The anywidget module of a `Figure` in a Jupyter kernel. It runs widget.js, which all the figures share; see _script.py.

export default {
  /** @param {{ model: any, el: HTMLElement }} view */
  async render(view) {
    const { model } = view;
    let source;
    try {
      source = (await model.widget_manager.get_model(model.get("_script").replace("IPY_MODEL_", ""))).get("source");
    } catch {
      // A front end may have joined the kernel after the script was sent. The kernel then gives this figure its own copy.
      return model.send("needs the script");
    }
    const address = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    const module = await import(address).finally(() => URL.revokeObjectURL(address));
    return module.default.render(view);
  },
};
