import { select } from "d3-selection";
import { zoom, zoomIdentity, type D3ZoomEvent, type ZoomTransform } from "d3-zoom";
import { centre, contains, type Point, type Rect } from "./geometry.ts";

const MARGIN = 12;
/** Under this scale the small print is unreadable, and only the names of places are shown. */
const DISTANT = 0.55;
const READABLE = 0.85;
const LARGEST_FIT = 1.4;
const GLIDE_MS = 180;

/** Pan and zoom: which part of the map's plane is on screen. */
export class Camera {
  /** Whether the user has chosen the view since it was last set for them. */
  steered = false;
  private transform = zoomIdentity;
  private frame = 0;
  private readonly behaviour = zoom<SVGSVGElement, unknown>();

  constructor(
    private readonly screen: SVGSVGElement,
    plane: SVGGElement,
  ) {
    this.behaviour
      .scaleExtent([0.01, 4])
      .clickDistance(4)
      .on("zoom", (event: D3ZoomEvent<SVGSVGElement, unknown>) => {
        if (event.sourceEvent) {
          this.steered = true;
          this.halt();
        }
        this.transform = event.transform;
        plane.setAttribute("transform", event.transform.toString());
        screen.classList.toggle("map-far", event.transform.k < DISTANT);
      });
    select(screen).call(this.behaviour).on("dblclick.zoom", null);
  }

  get hasRoom(): boolean {
    return this.screen.clientWidth > 2 * MARGIN && this.screen.clientHeight > 2 * MARGIN;
  }

  /** The part of the plane that is on screen. */
  get view(): Rect {
    const { k } = this.transform;
    const [x, y] = this.transform.invert([0, 0]);
    return { x, y, width: this.screen.clientWidth / k, height: this.screen.clientHeight / k };
  }

  /** Shows all of `bounds` if that can be read, and else the surroundings of `focus`. */
  open(bounds: Rect, focus: Rect | undefined): void {
    const scale = this.fitting(bounds);
    if (scale >= DISTANT || !focus) {
      this.aim(centre(bounds), scale, false);
    } else {
      // No room is spent on the emptiness past the map's edges.
      const { x, y } = centre(focus);
      const within = (at: number, start: number, length: number, screen: number) => {
        const half = Math.min((screen / 2 - MARGIN) / READABLE, length / 2);
        return Math.min(Math.max(at, start + half), start + length - half);
      };
      const { clientWidth, clientHeight } = this.screen;
      const across = within(x, bounds.x, bounds.width, clientWidth);
      this.aim({ x: across, y: within(y, bounds.y, bounds.height, clientHeight) }, READABLE, false);
    }
    this.steered = false;
  }

  fit(bounds: Rect): void {
    this.steered = true;
    this.aim(centre(bounds), this.fitting(bounds), true);
  }

  /** Pans to `rect` if it is out of view. */
  reveal(rect: Rect): void {
    if (!contains(this.view, rect)) this.aim(centre(rect), this.transform.k, true);
  }

  /** Puts `rect` in the middle, near enough to be read. */
  visit(rect: Rect): void {
    this.steered = true;
    this.aim(centre(rect), Math.max(this.transform.k, READABLE), true);
  }

  zoomBy(factor: number): void {
    this.steered = true;
    this.halt();
    this.behaviour.scaleBy(select(this.screen), factor);
  }

  /** Moves the view by so many pixels of the screen. */
  panBy(x: number, y: number): void {
    this.steered = true;
    this.halt();
    this.behaviour.translateBy(select(this.screen), -x / this.transform.k, -y / this.transform.k);
  }

  halt(): void {
    cancelAnimationFrame(this.frame);
  }

  private fitting({ width, height }: Rect): number {
    const across = (this.screen.clientWidth - 2 * MARGIN) / width;
    return Math.min(across, (this.screen.clientHeight - 2 * MARGIN) / height, LARGEST_FIT);
  }

  private aim({ x, y }: Point, scale: number, glide: boolean): void {
    if (!this.hasRoom) return;
    this.halt();
    const from = this.transform;
    const to = zoomIdentity
      .translate(this.screen.clientWidth / 2, this.screen.clientHeight / 2)
      .scale(scale)
      .translate(-x, -y);
    const still = !glide || matchMedia("(prefers-reduced-motion: reduce)").matches;
    const began = performance.now();
    const step = () => {
      const time = still ? 1 : Math.min((performance.now() - began) / GLIDE_MS, 1);
      this.behaviour.transform(select(this.screen), between(from, to, time * (2 - time)));
      if (time < 1) this.frame = requestAnimationFrame(step);
    };
    step();
  }
}

function between(from: ZoomTransform, to: ZoomTransform, share: number): ZoomTransform {
  const mix = (part: "x" | "y" | "k") => from[part] + (to[part] - from[part]) * share;
  return zoomIdentity.translate(mix("x"), mix("y")).scale(mix("k"));
}
