import type { Diagnostic as Underline } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import { html } from "@reynir/story-map/dom";
import type { Diagnostic, Edit } from "../../wasm/reynir.js";
import { button, setText } from "../controls.ts";
import { counted } from "../wording.ts";
import type { Span } from "../work/protocol.ts";

const MOST_LISTED = 50;
/** CodeMirror's time grows with the square of the underlines that overlap. */
const MOST_UNDERLINED = 1000;

/** Both do nothing once the text is no longer `doc`. */
export interface ProblemsHost {
  visit(doc: Text, span: Span): void;
  apply(doc: Text, edits: readonly Edit[]): void;
}

/** The list of diagnostics under an editor. */
export class Problems {
  private readonly summary = html("span", { class: "summary", role: "status" });
  private readonly remark = html("span", { class: "remark", role: "status" });
  private readonly list = html("ul", { "aria-label": "Problems" });
  readonly element = html(
    "div",
    { class: "problems" },
    html("div", { class: "status" }, this.summary, this.remark),
    this.list,
  );

  constructor(private readonly host: ProblemsHost) {}

  show(doc: Text, diagnostics: readonly Diagnostic[]): void {
    const errors = diagnostics.filter(isError);
    const others = diagnostics.filter((it) => !isError(it));
    const counts = [
      errors.length > 0 && counted(errors.length, "error"),
      others.length > 0 && counted(others.length, "warning"),
    ];
    const tone = errors.length > 0 ? "error" : others.length > 0 ? "warning" : "sound";
    this.summarise(tone, counts.filter(Boolean).join(", ") || "No problems found");
    const items = [...errors, ...others].slice(0, MOST_LISTED).map((it) => this.item(doc, it));
    const rest = diagnostics.length - items.length;
    if (rest > 0) items.push(html("li", { class: "help" }, `and ${rest} more`));
    this.list.replaceChildren(...items);
  }

  /** Says why there are no diagnostics. */
  unchecked(reason: string): void {
    this.summarise("unknown", `Not checked. ${reason}`.trim());
    this.list.replaceChildren();
  }

  /** Says how a command went. */
  say(remark: string): void {
    setText(this.remark, remark);
  }

  underlines(doc: Text, diagnostics: readonly Diagnostic[]): Underline[] {
    return diagnostics.slice(0, MOST_UNDERLINED).map((it) => ({
      from: it.from,
      to: it.to,
      severity: isError(it) ? "error" : "warning",
      message: it.message,
      renderMessage: () => html("span", {}, it.message, ...this.details(doc, it)),
    }));
  }

  private summarise(tone: string, text: string): void {
    this.summary.dataset.tone = tone;
    setText(this.summary, text);
  }

  private item(doc: Text, diagnostic: Diagnostic): HTMLElement {
    const { from, severity, message } = diagnostic;
    const line = doc.lineAt(from);
    const visit = () => {
      this.host.visit(doc, diagnostic);
    };
    const link = button(message, visit, { class: "problem" });
    const place = `${line.number}:${from - line.from + 1}`;
    link.prepend(html("b", { class: severity }, severity), " ", html("code", {}, place), " ");
    return html("li", {}, link, ...this.details(doc, diagnostic));
  }

  private details(doc: Text, { code, fixes, help }: Diagnostic): (HTMLElement | string)[] {
    const buttons = fixes.map(({ label, safe, edits }) => {
      const apply = () => {
        this.host.apply(doc, edits);
      };
      const title = safe ? null : "This may change the meaning, so Fix all leaves it to you.";
      return button(label, apply, { class: "fix", title });
    });
    const advice = help.map((text) => html("span", { class: "help" }, text));
    return [" ", html("code", {}, code), ...buttons, ...advice];
  }
}

export function isError({ severity }: Diagnostic): boolean {
  return severity === "error";
}
