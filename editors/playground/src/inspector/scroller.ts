import { html } from "@reynir/story-map/dom";

/** As the style sheet sets them. */
const LINE = 22;
const INDENT = 14;
/** How much of a revealed line is kept in view. */
const READABLE = 160;
/** Browsers cap an element's height. A longer list scrolls faster instead. */
const TALLEST = 8_000_000;
const SPARE_LINES = 4;

/** A list of any length, of which only the lines in view are in the DOM. */
export class Scroller {
  readonly window = html("div", { class: "window", role: "none" });
  private readonly extent = html("div", { class: "extent", role: "none" }, this.window);
  readonly element = html("div", { class: "scroller" }, this.extent);
  private lines = 0;
  private height = 0;
  /** How far the list is scrolled, kept here since asking the browser forces a layout. */
  private offset = 0;
  private scrollTop = 0;
  /** Whether the browser has yet to be told of `scrollTop`. */
  private isAhead = false;
  /** The line to reveal as soon as the list has a height. */
  private awaited: number | undefined;

  /** `draw` fills `window` with the lines from `first` up to `end`. */
  constructor(
    private readonly draw: (first: number, end: number) => void,
    private readonly depthOf: (line: number) => number,
  ) {
    this.element.addEventListener("scroll", () => {
      if (this.isAhead || Math.abs(this.element.scrollTop - this.scrollTop) < 1) return;
      this.scrollTop = this.element.scrollTop;
      this.offset = this.scrollTop * this.speed;
      this.redraw();
    });
    new ResizeObserver(() => {
      this.height = this.element.clientHeight;
      if (this.awaited === undefined) this.redraw();
      else this.show(this.lines, this.awaited);
    }).observe(this.element);
  }

  get linesInView(): number {
    return Math.max(Math.floor(this.height / LINE), 1);
  }

  /** Draws a list of so many lines, with the line `revealed` in view. */
  show(lines: number, revealed: number): void {
    this.lines = lines;
    this.extent.style.height = `${Math.min(lines * LINE, TALLEST)}px`;
    this.awaited = this.height === 0 ? revealed : undefined;
    if (this.height === 0) return;
    const top = revealed * LINE;
    const margin = Math.min(2 * LINE, this.height / 4);
    const nearest = Math.min(
      Math.max(this.offset, top + LINE + margin - this.height),
      top - margin,
    );
    const isFar = Math.abs(nearest - this.offset) > 4 * LINE;
    const wanted = isFar ? top - this.height / 2 : nearest;
    this.offset = Math.max(Math.min(wanted, lines * LINE - this.height), 0);
    this.scrollTop = Math.round(this.offset / this.speed);
    this.redraw();
    this.isAhead = true;
    requestAnimationFrame(() => {
      this.element.scrollTop = this.scrollTop;
      this.isAhead = false;
      const { scrollLeft, clientWidth } = this.element;
      const start = this.depthOf(revealed) * INDENT;
      if (start < scrollLeft || start + READABLE > scrollLeft + clientWidth) {
        this.element.scrollLeft = start - clientWidth / 3;
      }
    });
  }

  private get speed(): number {
    return Math.max((this.lines * LINE - this.height) / (TALLEST - this.height), 1);
  }

  private redraw(): void {
    const first = Math.max(Math.floor(this.offset / LINE) - SPARE_LINES, 0);
    this.window.style.translate = `0 ${first * LINE - this.offset + this.scrollTop}px`;
    this.draw(first, Math.min(first + this.linesInView + 2 * SPARE_LINES, this.lines));
  }
}
