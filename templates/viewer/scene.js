// Moves the elements of a scene to their places in a frame.

export const all = (selector, within = document) => [...within.querySelectorAll(selector)];

/** Where a pointer is, in a picture's own units. */
export function inside(svg, event) {
  return new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
}

/** The markers that the scenes' arrows refer to. A page needs them once. */
export function addArrowheads() {
  const markers = ["absolute", "relative", "force"].map((kind) =>
    `<marker id="${kind}" class="${kind}" viewBox="0 0 10 6" refX="9" refY="3" markerWidth="4.5" markerHeight="2.7"
      markerUnits="userSpaceOnUse" orient="auto"><path d="M0 0 10 3 0 6z"/></marker>`);
  document.body.insertAdjacentHTML("beforeend", `<svg width="0" height="0" aria-hidden="true" class="shared">${markers.join("")}</svg>`);
}

/** The function that shows a frame, for the elements under `root` that have a `data-track`. */
export function animate(root, tracks) {
  const movers = all("[data-track]", root).map((element) => [element, tracks[element.dataset.track]]);
  return (frame) => movers.forEach(([element, track]) => place(element, track, frame));
}

function place(element, track, frame) {
  // What stands still has a single value. All are in hundredths.
  const values = track.map((column) => column[column.length > 1 ? frame : 0] / 100);
  if (element.tagName === "line") {
    ["x1", "y1", "x2", "y2"].forEach((name, k) => element.setAttribute(name, values[k]));
    const length = Math.hypot(values[2] - values[0], values[3] - values[1]);
    element.style.markerEnd = length < 4 ? "none" : "";
    element.style.visibility = length ? "" : "hidden";
  } else {
    element.setAttribute("transform", `translate(${values[0]} ${values[1]}) rotate(${values[2]})`);
    if (values.length > 3) element.style.visibility = values[3] ? "" : "hidden";
  }
}
