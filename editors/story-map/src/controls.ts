// What surrounds the drawing: the toolbar, the keys, the legend and the tooltip.
import type { Camera } from "./camera.ts";
import { html, inlineIcon, type IconName } from "./dom.ts";

const ZOOM_STEP = 1.3;
const PAN_STEP = 60;

export function zoomButtons(camera: Camera, fit: () => void): HTMLElement[] {
  const button = (name: IconName, label: string, key: string, act: () => void) => {
    const attributes = { type: "button", "aria-label": label, "data-tip": `${label} (${key})` };
    const element = html("button", attributes, inlineIcon(name));
    element.addEventListener("click", act);
    return element;
  };
  return [
    button("minus", "Zoom out", "-", camera.zoomBy.bind(camera, 1 / ZOOM_STEP)),
    button("plus", "Zoom in", "+", camera.zoomBy.bind(camera, ZOOM_STEP)),
    button("fit", "Fit the whole map", "0", fit),
  ];
}

/** What each key does to the view. */
export function viewKeys(camera: Camera, fit: () => void): Map<string, () => void> {
  return new Map([
    ["ArrowLeft", camera.panBy.bind(camera, -PAN_STEP, 0)],
    ["ArrowRight", camera.panBy.bind(camera, PAN_STEP, 0)],
    ["ArrowUp", camera.panBy.bind(camera, 0, -PAN_STEP)],
    ["ArrowDown", camera.panBy.bind(camera, 0, PAN_STEP)],
    ["+", camera.zoomBy.bind(camera, ZOOM_STEP)],
    ["=", camera.zoomBy.bind(camera, ZOOM_STEP)],
    ["-", camera.zoomBy.bind(camera, 1 / ZOOM_STEP)],
    ["0", fit],
  ]);
}

export function legend(): HTMLElement {
  const entries: [IconName, string][] = [
    ["start", "start"],
    ["exit", "exit"],
    ["choice", "choice or jump"],
    ["guard", "guard"],
    ["loop", "comes back"],
    ["end", "ends"],
    ["unreachable", "unreachable"],
    ["broken", "broken link"],
  ];
  const items = entries.map(([name, text]) => html("li", {}, inlineIcon(name), text));
  return html("ul", { class: "map-legend", "aria-label": "Legend" }, ...items);
}

/** Shows the `data-tip` of whatever in `root` is under the pointer or has the keyboard's focus. */
export function tooltip(root: HTMLElement): HTMLElement {
  const tip = html("div", { class: "map-tip", role: "tooltip", hidden: "" });
  const show = (target: EventTarget | null) => {
    const owner = target instanceof Element ? target.closest("[data-tip]") : null;
    tip.hidden = !owner;
    if (owner) tip.textContent = owner.getAttribute("data-tip");
    return owner;
  };
  const place = (x: number, y: number) => {
    const frame = root.getBoundingClientRect();
    const left = Math.min(x - frame.x, frame.width - tip.offsetWidth - 4);
    const below = y - frame.y + 16;
    const fits = below + tip.offsetHeight < frame.height;
    const top = fits ? below : below - tip.offsetHeight - 32;
    tip.style.translate = `${Math.max(left, 4)}px ${Math.max(top, 4)}px`;
  };
  root.addEventListener("pointermove", (event) => {
    if (show(event.buttons === 0 ? event.target : null)) place(event.clientX, event.clientY);
  });
  root.addEventListener("focusin", ({ target }) => {
    const owner = show(
      target instanceof Element && target.matches(":focus-visible") ? target : null,
    );
    const rect = owner?.getBoundingClientRect();
    if (rect) place(rect.left, rect.bottom - 10);
  });
  for (const type of ["pointerleave", "pointerdown", "focusout", "keydown", "wheel"]) {
    root.addEventListener(type, () => show(null), { capture: true, passive: true });
  }
  return tip;
}
