import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { indentUnit } from "@codemirror/language";
import { lintGutter, nextDiagnostic, previousDiagnostic } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { LANGUAGES, type Language } from "../languages.ts";
import { marks } from "./marks.ts";

/** What a text needs to be read, searched and selected. Tab is left to move the focus. */
export function viewing(label: string): Extension {
  return [
    // As in the page's content security policy.
    EditorView.cspNonce.of("codemirror"),
    EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
    highlightSpecialChars(),
    keymap.of([...defaultKeymap, ...searchKeymap]),
  ];
}

/**
 * Inserts a plain key's letter at once. Left to the browser, it would be put in the DOM and read
 * back from there, which costs a layout. Composition, dictation and the like still go that way.
 */
function directTyping(): Extension {
  let key: string | undefined;
  return EditorView.domEventHandlers({
    keydown(event) {
      key = event.key;
    },
    beforeinput({ inputType, data, isComposing, cancelable }, view) {
      const isPlain = inputType === "insertText" && data === key && cancelable && !isComposing;
      key = undefined;
      if (!isPlain) return false;
      view.dispatch(view.state.replaceSelection(data), {
        userEvent: "input.type",
        scrollIntoView: true,
      });
      return true;
    },
  });
}

export function editing(label: string, language: Language): Extension {
  const { indent, comment } = LANGUAGES[language];
  return [
    viewing(label),
    EditorView.lineWrapping,
    lintGutter(),
    lineNumbers(),
    highlightActiveLineGutter(),
    history(),
    directTyping(),
    marks,
    indentUnit.of(" ".repeat(indent)),
    EditorState.languageData.of(() => [{ commentTokens: { line: comment } }]),
    keymap.of([...historyKeymap, { key: "F8", run: nextDiagnostic, shift: previousDiagnostic }]),
  ];
}
