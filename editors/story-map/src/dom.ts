import type { Icon } from "./cards.ts";
import type { Measure, TextStyle } from "./wording.ts";

type Attributes = Record<string, string | number | null>;
type Child = Node | string;

/** Sets attributes, and removes those that are `null`. */
export function set(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === null) element.removeAttribute(name);
    else if (element.getAttribute(name) !== String(value))
      element.setAttribute(name, String(value));
  }
}

function filled<E extends Element>(element: E, attributes: Attributes, children: Child[]): E {
  set(element, attributes);
  element.append(...children);
  return element;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** Drawn in a square of 10, so that no font needs to have them. */
const ICONS = {
  start: "M1 .8 9 5 1 9.2Z",
  unreachable: "M5 .8a4.2 4.2 0 1 0 .01 0M2 8 8 2",
  loop: "M8.6 6.6A3.8 3.8 0 1 1 8.4 3M8.9.6v2.8H6.1",
  end: "M1.5 1.5h7v7h-7Z",
  broken: "M5 .5 9.8 9.3H.2ZM5 4v1.8M5 7.6v.1",
  guard: "M1.8 4.6h6.4v4.6H1.8ZM3 4.6V3a2 2 0 0 1 4 0v1.6",
  down: "M5 1v8M2 6l3 3 3-3",
  up: "M5 9V1M2 4l3-3 3 3",
  exit: "M-2 5h14",
  choice: "M-2 5h14",
  plus: "M5 1v8M1 5h8",
  minus: "M1 5h8",
  fit: "M.5 3.5v-3h3M6.5.5h3v3M9.5 6.5v3h-3M3.5 9.5h-3v-3",
} satisfies Record<Icon, string> & Record<string, string>;

export type IconName = keyof typeof ICONS;

export function icon(name: IconName, x = 0, y = 0): SVGPathElement {
  const transform = `translate(${x} ${y})`;
  return svg("path", { class: `map-icon map-icon-${name}`, d: ICONS[name], transform });
}

/** An icon to stand among HTML. */
export function inlineIcon(name: IconName): SVGSVGElement {
  return svg("svg", { viewBox: "-1 -1 12 12", "aria-hidden": "true" }, icon(name));
}

/** As the style sheet sets them. */
const FONTS: Record<TextStyle, string> = { place: "600 14px", part: "12.5px", note: "12px" };

/** Measures on a canvas, which works while `element` is hidden too. */
export function measurer(element: Element): Measure {
  const family = getComputedStyle(element).fontFamily || "sans-serif";
  const contexts = new Map<TextStyle, CanvasRenderingContext2D | null>();
  return (text, style) => {
    let context = contexts.get(style);
    if (context === undefined) {
      context = html("canvas").getContext("2d");
      if (context) context.font = `${FONTS[style]} ${family}`;
      contexts.set(style, context);
    }
    return context?.measureText(text).width ?? text.length * 7;
  };
}
