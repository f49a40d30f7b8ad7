// In this JupyterLite, Enter in a widget's box raises no change event, so the typing is ignored.
addEventListener("keydown", ({ key, target }) => {
  if (key === "Enter" && target.matches(".jupyter-widgets input"))
    target.dispatchEvent(new Event("change", { bubbles: true }));
}, true);

// It also forgets the open notebook on a reload, which looks as if the work were lost.
const remembered = `open notebook at ${location.pathname}`;
addEventListener("pagehide", () => {
  const path = window.jupyterapp?.shell.currentWidget?.context?.path;
  if (path) sessionStorage.setItem(remembered, path);
});
if (!location.search && sessionStorage.getItem(remembered))
  history.replaceState(null, "", `?path=${encodeURIComponent(sessionStorage.getItem(remembered))}`);
