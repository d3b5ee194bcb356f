import { html } from "@reynir/story-map/dom";

export function button(label: string, act: () => unknown, attributes = {}): HTMLButtonElement {
  const element = html("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", act);
  return element;
}

/** Leaves an equal text alone, which spares a layout, and a screen reader's saying it again. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}
