const NAME = "keystroke";

/** Measures from a key's event until all that depends on its edit is in the DOM. */
export class Stopwatch {
  private pressed: number | undefined;
  private started: number | undefined;

  constructor(editor: HTMLElement) {
    editor.addEventListener("keydown", (event) => (this.pressed = event.timeStamp), true);
    editor.addEventListener("keyup", () => (this.pressed = undefined), true);
  }

  /** Of several edits that get one answer, the first has waited longest, and counts. */
  edited(): void {
    this.started ??= this.pressed ?? performance.now();
    this.pressed = undefined;
  }

  shown(): void {
    if (this.started === undefined) return;
    performance.clearMeasures(NAME);
    performance.measure(NAME, { start: this.started });
    this.started = undefined;
  }
}
