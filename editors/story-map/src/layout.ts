// A plan put to ELK, and its answer read back. The question holds keys and sizes but no names, so
// an edit that leaves it the same needs no layout.
import type { ElkExtendedEdge, ElkNode } from "elkjs/lib/elk-api.js";
import type { Point, Rect } from "./geometry.ts";
import type { Plan } from "./plan.ts";
import { family, type Box } from "./scene.ts";

export interface Layout {
  readonly boxes: ReadonlyMap<number, Rect>;
  readonly routes: ReadonlyMap<string, Route>;
  readonly bounds: Rect;
}

export interface Route {
  /** From the link's upper end to its lower. */
  readonly points: readonly Point[];
  readonly label: Rect | null;
}

const PADDING = 6;
/** The placement that packs boxes best is too slow for more than so many boxes and links. */
const MOST_PACKED = 200;

function options(betweenLayers: number, betweenNodes: number): Record<string, string> {
  return {
    "elk.algorithm": "layered",
    "elk.direction": "DOWN",
    "elk.layered.spacing.nodeNodeBetweenLayers": String(betweenLayers),
    "elk.layered.spacing.edgeNodeBetweenLayers": "10",
    "elk.layered.spacing.edgeEdgeBetweenLayers": "5",
    "elk.layered.nodePlacement.bk.fixedAlignment": "BALANCED",
    "elk.spacing.nodeNode": String(betweenNodes),
    "elk.spacing.edgeNode": "10",
    "elk.spacing.edgeEdge": "10",
    "elk.spacing.componentComponent": "20",
    "elk.json.shapeCoords": "ROOT",
    "elk.json.edgeCoords": "ROOT",
  };
}

export function questionFor(plan: Plan): ElkNode {
  const nodes = new Map<Box, ElkNode>();
  const children: ElkNode[] = [];
  const isSmall = plan.boxes.length + plan.links.length <= MOST_PACKED;
  const placement = {
    "elk.layered.nodePlacement.strategy": isSmall ? "NETWORK_SIMPLEX" : "BRANDES_KOEPF",
  };
  for (const { box, card } of plan.boxes.toSorted((a, b) => a.rank - b.rank)) {
    const node: ElkNode = { id: String(box.key), width: card.width, height: card.height };
    if (box.children.length > 0) {
      node.children = [];
      node.layoutOptions = {
        ...options(10, 8),
        ...placement,
        "elk.padding": `[top=${card.height},left=${PADDING},bottom=${PADDING},right=${PADDING}]`,
        "elk.nodeSize.constraints": "MINIMUM_SIZE",
        "elk.nodeSize.minimum": `(${card.height},${card.width})`,
      };
    }
    nodes.set(box, node);
    (box.parent ? nodes.get(box.parent)?.children : children)?.push(node);
  }

  const edges = plan.links.map(({ link, upper, lower, room }): ElkExtendedEdge => {
    let source = String(upper.key);
    if (family(upper).includes(lower)) {
      // A line between a box and its own part starts at a point under the box's name.
      source = `${link.key}-origin`;
      nodes.get(upper)?.children?.push({ id: source, width: 1, height: 1 });
    }
    const layoutOptions = { "elk.edgeLabels.inline": "true" };
    const labels = room ? [{ ...room, text: "label", layoutOptions }] : [];
    return { id: link.key, sources: [source], targets: [String(lower.key)], labels };
  });

  const layoutOptions = {
    ...options(12, 12),
    ...placement,
    "elk.hierarchyHandling": "INCLUDE_CHILDREN",
    // Left to seek the fewest crossings, ELK swaps whole branches when one box is added.
    "elk.layered.considerModelOrder.strategy": "NODES_AND_EDGES",
    "elk.layered.crossingMinimization.forceNodeModelOrder": "true",
    "elk.layered.thoroughness": "1",
    "elk.padding": "[top=0,left=0,bottom=0,right=0]",
  };
  return { id: "story", layoutOptions, children, edges };
}

/** Reads ELK's answer, moved by `shift`. */
export function layoutFrom(answer: ElkNode, shift: Point = { x: 0, y: 0 }): Layout {
  const moved = ({ x = 0, y = 0 }: Partial<Point>) => ({ x: x + shift.x, y: y + shift.y });
  const rect = (shape: Partial<Rect>): Rect => {
    return { ...moved(shape), width: shape.width ?? 0, height: shape.height ?? 0 };
  };
  const within = ({ children = [] }: ElkNode): ElkNode[] => [
    ...children,
    ...children.flatMap(within),
  ];
  const boxes = within(answer).filter(({ id }) => !id.endsWith("origin"));
  const routes = (answer.edges ?? []).map(({ id, sections = [], labels }): [string, Route] => {
    const points = sections.flatMap((s) => [s.startPoint, ...(s.bendPoints ?? []), s.endPoint]);
    return [id, { points: points.map(moved), label: labels?.[0] ? rect(labels[0]) : null }];
  });
  return {
    boxes: new Map(boxes.map((node) => [Number(node.id), rect(node)])),
    routes: new Map(routes),
    bounds: rect(answer),
  };
}
