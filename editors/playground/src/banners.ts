import { html } from "@reynir/story-map/dom";
import { button } from "./controls.ts";

type Topic = "link" | "aside" | "storage" | "share";

/** Messages across the top of the page, at most one on each topic. */
export class Banners {
  readonly element = html("div", { class: "banners", "aria-live": "polite" });
  private readonly shown = new Map<Topic, HTMLElement>();

  show(
    topic: Topic,
    tone: "info" | "error",
    message: string,
    actions: Record<string, () => void> = { Dismiss: this.clear.bind(this, topic) },
  ): void {
    if (this.shown.get(topic)?.firstChild?.textContent === message && tone === "error") return;
    this.clear(topic);
    const buttons = Object.entries(actions).map(([label, act]) => button(label, act));
    const attributes = { class: `banner ${tone}`, role: tone === "error" ? "alert" : null };
    const banner = html("div", attributes, html("p", {}, message), ...buttons);
    this.shown.set(topic, banner);
    this.element.append(banner);
  }

  clear(topic: Topic): void {
    this.shown.get(topic)?.remove();
    this.shown.delete(topic);
  }
}
