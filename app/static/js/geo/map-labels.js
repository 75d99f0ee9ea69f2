const overlap = (a, b) => a.left < b.right + 3 && b.left < a.right + 3 && a.top < b.bottom && b.top < a.bottom;

/** Shows as many names as fit: on whichever side of its mark is free, what matters most first, then towns by size.
 * The selected hospital is always named, over its neighbors' marks if no side is free.
 * @param {HTMLElement} box */
export function hideCrowdedLabels(box) {
  const all = (selector) => [...box.querySelectorAll(selector)];
  const frame = box.getBoundingClientRect();
  const taken = [...all(".map-shape"), ...box.parentNode.querySelectorAll(".map-buttons")].map((shape) => shape.getBoundingClientRect());
  function place(label, sides, obstacles = taken) {
    const fits = sides.some((side) => {
      label.dataset.side = side;
      const space = label.getBoundingClientRect();
      const free = space.left >= frame.left && space.right <= frame.right && !obstacles.some((other) => overlap(space, other));
      return free && taken.push(space);
    });
    label.classList.toggle("crowded", !fits);
    return fits;
  }
  const sides = ["right", "left", "below", "above", "below-left", "below-right"];
  for (const label of all(".map-mark.selected .map-label")) if (!place(label, sides)) place(label, sides, []);
  for (const label of [...all(".map-mark:not(.selected, .good) .map-label"), ...all(".map-mark.good:not(.selected) .map-label")]) place(label, sides);
  for (const label of all(".map-town .map-label")) place(label, ["center"]);
}
