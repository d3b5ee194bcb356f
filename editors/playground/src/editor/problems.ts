import type { Diagnostic as Underline } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import { html } from "@reynir/story-map/dom";
import type { Diagnostic, Edit } from "../../wasm/reynir.js";
import { button, setText } from "../controls.ts";
import { counted } from "../wording.ts";
import type { Span } from "../work/protocol.ts";

const MOST_LISTED = 50;
/** More would slow each keystroke, and tell nothing new. */
const MOST_UNDERLINED = 1000;

/** Both do nothing once the text is no longer `doc`. */
export interface ProblemsHost {
  visit(doc: Text, span: Span): void;
  apply(doc: Text, edits: readonly Edit[]): void;
}

/** A diagnostic, and the text that its offsets are of. */
interface Finding {
  doc: Text;
  diagnostic: Diagnostic;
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
  /** By how they look, since most outlast a keystroke. */
  private items = new Map<string, { finding: Finding; element: HTMLElement }>();

  constructor(private readonly host: ProblemsHost) {}

  show(doc: Text, diagnostics: readonly Diagnostic[]): void {
    const errors = diagnostics.filter(isError);
    const others = diagnostics.filter((it) => !isError(it));
    const counts = [
      errors.length > 0 && counted(errors.length, "error"),
      others.length > 0 && counted(others.length, "warning"),
    ];
    const tone = errors.length > 0 ? "error" : others.length > 0 ? "warning" : "sound";
    const cut = diagnostics.length > MOST_LISTED ? ` (the first ${MOST_LISTED} are listed)` : "";
    this.summarise(tone, (counts.filter(Boolean).join(", ") || "No problems found") + cut);
    const listed = [...errors, ...others].slice(0, MOST_LISTED);
    const before = this.items;
    this.items = new Map();
    for (const diagnostic of listed) {
      const { from, code, message, help, fixes } = diagnostic;
      const line = doc.lineAt(from);
      const place = `${line.number}:${from - line.from + 1}`;
      const look = JSON.stringify([place, code, message, help, fixes.map((it) => it.label)]);
      const finding = Object.assign(before.get(look)?.finding ?? {}, { doc, diagnostic });
      const element = before.get(look)?.element ?? this.item(place, finding);
      this.items.set(look, { finding, element });
    }
    for (const [look, { element }] of before) if (!this.items.has(look)) element.remove();
    let next = this.list.firstElementChild;
    for (const { element } of this.items.values()) {
      if (element === next) next = next.nextElementSibling;
      else this.list.insertBefore(element, next);
    }
  }

  /** Says why there are no diagnostics. */
  unchecked(reason: string): void {
    this.summarise("unknown", `Not checked. ${reason}`.trim());
    this.list.replaceChildren();
    this.items.clear();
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
      renderMessage: () => html("span", {}, it.message, ...this.details({ doc, diagnostic: it })),
    }));
  }

  private summarise(tone: string, text: string): void {
    this.summary.dataset.tone = tone;
    setText(this.summary, text);
  }

  private item(place: string, finding: Finding): HTMLElement {
    const { severity, message } = finding.diagnostic;
    const visit = () => {
      this.host.visit(finding.doc, finding.diagnostic);
    };
    const link = button(message, visit, { class: "problem" });
    link.prepend(html("b", { class: severity }, severity), " ", html("code", {}, place), " ");
    return html("li", {}, link, ...this.details(finding));
  }

  private details(finding: Finding): (HTMLElement | string)[] {
    const { code, fixes, help } = finding.diagnostic;
    const buttons = fixes.map(({ label, safe }, index) => {
      const apply = () => {
        this.host.apply(finding.doc, finding.diagnostic.fixes[index]?.edits ?? []);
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
