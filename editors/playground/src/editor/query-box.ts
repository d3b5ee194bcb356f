import { html } from "@reynir/story-map/dom";
import { setText } from "../controls.ts";
import { counted } from "../wording.ts";
import type { Analysis, Matches } from "../work/protocol.ts";

/** Where a query is typed, and what came of it is said. */
export class QueryBox {
  readonly input = html("textarea", {
    id: "query",
    rows: 1,
    spellcheck: "false",
    autocapitalize: "off",
    autocomplete: "off",
    "aria-describedby": "query-result",
  });
  private readonly result = html("output", { id: "query-result" });
  readonly element = html(
    "div",
    { class: "query" },
    html("label", { for: "query" }, "Query"),
    this.input,
    this.result,
  );

  show(matches: Analysis["matches"]): void {
    this.input.ariaInvalid = String(typeof matches === "string");
    setText(this.result, typeof matches === "object" ? describe(matches) : (matches ?? ""));
  }
}

function describe({ count, isCut }: Matches): string {
  return counted(count, "match", "matches") + (isCut ? ", not all marked" : "");
}
