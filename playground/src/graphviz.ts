// A worker that lays out a graph. A node's element gets the id `n3`, and an edge's `n3-n5`.

import { type Attributes, instance } from "@viz-js/viz";
import type { Graph, Reply } from "./protocol";

/** Graphviz knows the widths of Courier, and any monospace font has about the same. */
const FONT = { fontname: "Courier", fontsize: 13 };

// A circle around a rule's name would be as tall as the name is long.
const BOX = { shape: "box", style: "rounded", margin: "0.08,0.04" };
const SHAPES: Record<Graph["nodes"][number]["shape"], Attributes> = {
  start: { shape: "plaintext", margin: 0.02 },
  state: BOX,
  accepting: { ...BOX, peripheries: 2 },
};

const graphviz = instance();

/** Graphviz reads backslashes and entities in a label. */
function literal(label: string): string {
  return label.replaceAll("\\", "\\\\").replaceAll("&", "&amp;");
}

async function layOut({ nodes, edges }: Graph): Promise<string> {
  return (await graphviz).renderString(
    {
      graphAttributes: { rankdir: "LR", nodesep: 0.12, ranksep: 0.2 },
      nodeAttributes: { ...FONT, width: 0.35, height: 0.35 },
      edgeAttributes: { ...FONT, arrowsize: 0.7 },
      nodes: nodes.map(({ id, label, shape }) => ({
        name: `n${id}`,
        attributes: { id: `n${id}`, label: literal(label), ...SHAPES[shape] },
      })),
      edges: edges.map(({ from, to, label }) => ({
        tail: `n${from}`,
        head: `n${to}`,
        attributes: {
          id: `n${from}-n${to}`,
          class: from === to ? "loop" : "",
          label: literal(label),
        },
      })),
    },
    { format: "svg_inline" },
  );
}

onmessage = ({ data }: MessageEvent<Graph>): void => {
  const reply = (message: Reply): void => postMessage(message);
  layOut(data).then(
    (text) => reply({ text }),
    (error) => reply({ crash: String(error) }),
  );
};
