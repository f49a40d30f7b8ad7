"""The box beside a slider. ipywidgets' own Text does not report on Enter in JupyterLite."""

import anywidget
import traitlets


class NumberBox(anywidget.AnyWidget):
    """Reports its text on Enter or on leaving it. A click selects all, so typing replaces it."""

    value = traitlets.Unicode().tag(sync=True)
    label = traitlets.Unicode().tag(sync=True)
    disabled = traitlets.Bool(False).tag(sync=True)

    # not translated
    _esm = """
    export default {
      render({ model, el }) {
        const input = el.appendChild(document.createElement("input"));
        input.type = "text";
        input.dataset.lmSuppressShortcuts = "true";
        el.classList.add("jupyter-widgets", "widget-inline-hbox", "widget-text");
        const show = () => {
          input.value = model.get("value");
          input.disabled = model.get("disabled");
          input.setAttribute("aria-label", model.get("label"));
        };
        const report = () => {
          model.set("value", input.value);
          model.save_changes();
        };
        show();
        for (const name of ["value", "disabled", "label"]) model.on(`change:${name}`, show);
        input.addEventListener("focus", () => input.select());
        input.addEventListener("blur", report);
        input.addEventListener("keydown", (event) => event.key === "Enter" && report());
      },
    };
    """
