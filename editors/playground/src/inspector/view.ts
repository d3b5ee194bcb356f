import type { Text } from "@codemirror/state";
import type { Analysis, Span } from "../work/protocol.ts";

/** The editor, as a view sees it. A span is of `doc`, and is ignored once that is outdated. */
export interface Editor {
  light(doc: Text, span: Span | undefined, isRevealed?: boolean): void;
  visit(doc: Text, span: Span): void;
}

/** What a tab shows. */
export interface Panel {
  readonly element: HTMLElement;
  show(analysis: Analysis, doc: Text, selection: Span): void;
  /** The selection has moved within the text that was last shown. */
  follow?(selection: Span): void;
}
