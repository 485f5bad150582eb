// Makes the page like new HTML, with Idiomorph, and keeps what the designer has done to it.

/** Whether what stands in a field is the designer's, and not yet the server's to replace. */
function isInUse(field, wanted) {
  if (!field.matches("[data-gives], [type=range]")) return true;
  const isUnchanged = field.getAttribute("value") === wanted.getAttribute("value");
  return field === document.activeElement && (field.type === "range" || isUnchanged);
}

const callbacks = {
  beforeNodeMorphed(node, wanted) {
    if (node.matches?.("input:not([type=file])") && isInUse(node, wanted)) wanted.value = node.value;
  },
  beforeAttributeUpdated(name, node, change) {
    if (name === "selected") return node.parentNode.matches("[data-gives]");
    return !(change === "remove" && ["open", "src", "value"].includes(name));
  },
};

/** A new question or explanation takes the focus. Its `data-first` names what it is about. */
export function redraw(page, html) {
  const before = page.querySelector("[data-first]")?.dataset.first;
  Idiomorph.morph(page, html, { morphStyle: "innerHTML", callbacks });
  const first = page.querySelector("[data-first]");
  if (first && first.dataset.first !== before) {
    first.form?.reset();
    first.focus();
  }
}
